package fuzzylife.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaduaRuleTest {
    @ParameterizedTest
    @CsvSource({"1, 7", "2, 6", "2, 9"})
    void eachTermIsRecoveredAlone(int variables, int degree) {
        PaduaRule rule = PaduaRule.of(variables, degree);
        assertThat(rule.nodes).hasSameDimensionsAs(new double[rule.transform.length][2]);
        for (int i = 0, own = 0; i <= degree; i++) {
            for (int j = 0; j <= (variables == 1 ? 0 : degree - i); j++, own++) {
                for (int term = 0; term < rule.transform.length; term++) {
                    double coefficient = 0;
                    for (int node = 0; node < rule.nodes.length; node++) {
                        coefficient += rule.transform[term][node]
                                * Math.cos(i * Math.acos(rule.nodes[node][0]))
                                * Math.cos(j * Math.acos(rule.nodes[node][1]));
                    }
                    assertThat(coefficient).isCloseTo(term == own ? 1 : 0, within(1e-12));
                }
            }
        }
    }
}
