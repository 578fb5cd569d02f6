package fuzzylife.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import fuzzylife.input.BadInput;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpansionTest {
    private static Config resolve(String first, String repeated, int lines) {
        String text = first
                + IntStream.range(0, lines)
                        .mapToObj(i -> "\n" + repeated.replace("OLD", "a" + i).replace("NEW", "a" + (i + 1)))
                        .collect(Collectors.joining());
        return ConfigFiles.resolve(ConfigFiles.local().parse("study.conf", text));
    }

    /** Each line is at least twice the one before. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a0 = [1] | NEW = ${OLD}${OLD}${OLD}${OLD}${OLD}${OLD}${OLD}${OLD}${OLD}${OLD} | 10
            a0 = word | NEW = ${OLD}${?OLD} | 40
            a0 = "" | NEW = [${OLD}, ${OLD}] | 40
            a0 = {} | NEW { x = ${OLD}, y = ${OLD} } | 40
            a = [1] | a = ${a} ${a} | 40
            b {}, x = ${b} { a0 = 1 } | x = ${x} { NEW = [${x.OLD}, ${x.OLD}] } | 40
            b {}, x = ${b} { a0 = 1 } | x.NEW = [${x.OLD}, ${x.OLD}] | 40
            x.a0 = [1], y = ${x} | x.NEW = ${y.OLD}${y.OLD} | 40
            a0."p}.q" = 1 | NEW."p}.q" = [{ z = ${OLD."p}.q"} }, ${OLD."p}.q"}] | 40
            """)
    void substitutionsThatMultiplyAreRefused(String first, String repeated, int lines) {
        assertThatThrownBy(() -> resolve(first, repeated, lines))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("study.conf", "substitutions", "limit of 10 MB");
    }

    @Test
    void longChainsThatOnlyAddAreResolved() {
        assertThat(resolve("a = []", "a += NEW", 100).getList("a")).hasSize(100);
        assertThat(resolve("a0 = [1]", "NEW = ${OLD} [2]", 100).getList("a100")).hasSize(101);
        assertThat(resolve("a0 { n = \"${7}\" }", "NEW = ${OLD} { m = ${OLD.n}, k = ${OLD.n} }", 40)
                        .getString("a40.k"))
                .isEqualTo("${7}");
    }
}
