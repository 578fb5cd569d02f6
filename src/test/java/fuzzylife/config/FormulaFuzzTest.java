package fuzzylife.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import fuzzylife.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random and mutated families are read, checked and fitted, or refused with a message. Nothing else may come of them. */
class FormulaFuzzTest {
    private static final int TRIALS = Integer.getInteger("trials", 250);
    private static final String[] FUNCTIONS =
            "exp ln log sqrt log1p expm1 sin tan acos atan sinh tanh pnorm dnorm qnorm erf erfc gamma lgamma"
                    .split(" ");
    private static final String[] DOMAINS = {
        "positive", "positive", "positive", "real", "unit", "[-1, 1]", "[0, inf]", "[-inf, 2]"
    };
    private static final String[] SUPPORTS = {
        "[0, inf]", "[0, inf]", "[0, inf]", "[0, 20]", "[a, inf]", "[0, b]", "[a, b]", "[1, inf]"
    };

    @TempDir
    Path folder;

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String formula(Random random, int depth) {
        if (depth == 0) {
            return pick(random, "t", "t", "t", "a", "b", "e", "pi", "0", "1", "2", "0.5", "1e300");
        }
        String x = formula(random, depth - 1);
        String y = formula(random, random.nextInt(depth));
        return switch (random.nextInt(10)) {
            case 0 -> pick(random, "gamma_p(a, ", "gamma_q(b, ", "beta_i(a, b, ", "beta(" + y + ", ") + x + ")";
            case 1, 2, 3 -> pick(random, FUNCTIONS) + "(" + x + ")";
            default -> "(" + x + pick(random, "+", "-", "*", "*", "/", "^") + y + ")";
        };
    }

    private static String family(Random random) {
        String body = formula(random, 1 + random.nextInt(4));
        // Bare random formulas are hardly ever laws, so most are wrapped in the form of one.
        String law = pick(
                random,
                pick(random, "survival", "cdf", "density", "hazard") + " = \"" + body + " * a * b\"",
                "survival = \"exp(-a * t * (b + " + body + "^2))\"",
                "cdf = \"(1 - exp(-a * t - t * " + body + "^2))^b\"",
                "hazard = \"a + b * " + body + "^2\"");
        return "parameters { a = %s, b = %s }, support = %s, %s%s"
                .formatted(
                        pick(random, DOMAINS),
                        pick(random, DOMAINS),
                        pick(random, SUPPORTS),
                        law,
                        random.nextInt(8) == 0 ? ", order = [a, b]" : "");
    }

    private static String mutated(String text, Random random) {
        int place = random.nextInt(text.length());
        return text.substring(0, place)
                + pick(random, "", "(", ")", "-", "^", "*", ",", "0", "t", "e", "]", "inf", "\u00e9")
                + text.substring(place + random.nextInt(2));
    }

    private int status(String family) {
        Path data = Cli.write(folder, "times.csv", "lower,upper\n0,2\n1.5,1.5\n2,3\n3.3,3.3\n4,6\n7,\n9,9\n");
        Cli done = Cli.run(
                "fit",
                data,
                "--family",
                "mine",
                "--at",
                2,
                "--define",
                Cli.write(folder, "mine.conf", "families.mine {" + family + "}"));
        assertThat(done.status()).as(family + "\n" + done.err()).isIn(0, 2, 3);
        assertThat(done.status() == 0 ? done.out() : done.err())
                .as(family)
                .isNotBlank()
                .doesNotContain("\tat ", "Exception");
        return done.status();
    }

    @Test
    void randomFamilies() {
        Random random = new Random(Long.getLong("seed", 14));
        assertThat(IntStream.range(0, TRIALS)
                        .map(trial -> status(family(random)))
                        .distinct())
                .containsExactlyInAnyOrder(0, 2, 3);
    }

    @Test
    void mutatedFamilies() throws IOException {
        Random random = new Random(Long.getLong("seed", 15));
        List<String> printed = ConfigFactory.parseFile(
                        Path.of("src/test/resources/reference/printed.conf").toFile())
                .getObject("families")
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .map(entry -> entry.getValue().render(ConfigRenderOptions.concise()))
                .map(block -> block.substring(1, block.length() - 1))
                .toList();
        assertThat(IntStream.range(0, 2 * TRIALS)
                        .map(trial -> status(mutated(printed.get(trial % printed.size()), random)))
                        .distinct())
                .contains(0, 2);
    }

    /** Long chains and towers of shared parts, as far as the limits on length and depth allow. */
    @Test
    void theLargestFormulas() {
        for (String body : List.of(
                "t" + "+a*t^b".repeat(320),
                "t" + "*(a+t)/(b+t)".repeat(160),
                "t*a*b" + "+t".repeat(980),
                "t*" + "(1+".repeat(30) + "a*b*t" + ")^8".repeat(30),
                "a*b*" + "expm1(".repeat(35) + "t" + ")".repeat(35),
                "a*b*" + "log1p(sinh(".repeat(17) + "t" + "))".repeat(17))) {
            status("parameters { a = positive, b = positive }, survival = \"exp(-(" + body + "))\"");
        }
    }
}
