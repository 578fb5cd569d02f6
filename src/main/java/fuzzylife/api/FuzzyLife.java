package fuzzylife.api;

import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.fit.Fitting;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.input.DataFile;
import fuzzylife.input.DataOptions;
import fuzzylife.settings.ConfigFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Fits lifetimes. Settings are HOCON with the keys of a study's method and of {@code fit}, such as
 * {@code family = weibull, intervals = [profile], reliability.at = [20]}.
 *
 * <p>Bad input throws {@link BadInput}, and data that admit no estimate {@link NoEstimate}.
 */
@API(status = STABLE, since = "1.0")
public final class FuzzyLife {
    private FuzzyLife() {}

    /** Fits a data file. */
    public static Fitted fit(Path file, String settings) {
        return fit(DataFile.read(file.toString(), DataOptions.NONE), settings);
    }

    /**
     * Fits observations of one to four numbers each: a time, an interval, a triangle or a trapezoid. An infinite upper
     * end is right-censoring.
     */
    public static Fitted fit(List<double[]> observations, String settings) {
        Sample sample = new Sample();
        Trapezoid number = new Trapezoid();
        for (double[] corners : observations) {
            int last = corners.length - 1;
            boolean rising = IntStream.range(0, last).allMatch(i -> corners[i] <= corners[i + 1]);
            if (last < 0
                    || last > 3
                    || !rising
                    || !Double.isFinite(corners[0])
                    || corners[last] < 0
                    || (corners[last] == 0 && corners[0] < 0)) {
                throw new BadInput("observation " + sample.size() + " must be one to four rising times, not "
                        + Arrays.toString(corners));
            }
            double coreLower = last > 1 && Double.isFinite(corners[1]) ? corners[1] : corners[0];
            sample.add(
                    number.set(
                            corners[0],
                            coreLower,
                            last > 1 && Double.isFinite(corners[last]) ? corners[last - 1] : corners[last],
                            corners[last]),
                    1,
                    0);
        }
        if (sample.size() == 0) {
            throw new BadInput("there are no observations");
        }
        return fit(new Data("the observations", sample.canonical(), List.of(), List.of()), settings);
    }

    private static Fitted fit(Data data, String settings) {
        return new Fitted(Fitting.fit(
                List.of(data), ConfigFiles.resolve(ConfigFiles.local().parse("the settings", settings))));
    }
}
