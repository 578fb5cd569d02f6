package fuzzylife.family;

import fuzzylife.Cli;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Fits a law, typed as a user would, to eight times. */
abstract class OwnLawFits {
    static final double[] TIMES = {2.5, 3.1, 4.2, 5.5, 6, 7.7, 9.1, 12};

    @TempDir
    Path folder;

    Path data(String name, double... times) {
        return Cli.write(
                folder,
                name,
                Arrays.stream(times).mapToObj(String::valueOf).collect(Collectors.joining("\n", "time\n", "\n")));
    }

    Cli fit(String family, Object... more) {
        Stream<Object> usual = Stream.of(
                "fit",
                data("times.csv", TIMES),
                "--format",
                "json",
                "--family",
                "mine",
                "--define",
                Cli.write(folder, "mine.conf", "families.mine {" + family + "}"));
        return Cli.run(Stream.concat(usual, Arrays.stream(more)).toArray());
    }

    static double estimate(Cli done, String target) {
        return Cli.value(done.json(), "estimates", "estimate", "target", target);
    }
}
