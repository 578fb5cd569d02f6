package fuzzylife.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import fuzzylife.Samples;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SystemQuantileTest {
    /** Two like Weibull causes have H = 2 (t / scale)^shape, which reaches 2 at the scale. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-40, 1e-12, 1e-6, 1, 1e12})
    void aQuantileIsFoundInAnyUnit(double scale) {
        Family weibull = Samples.model("weibull").family();
        Law law = new Law(new Model(List.of(weibull, weibull), true));
        for (double shape = 1; shape < 4; shape += 0.001) {
            assertThat(law.at(new double[] {shape, scale, shape, scale}).lifetime(2))
                    .isCloseTo(scale, withinPercentage(1e-8));
        }
    }
}
