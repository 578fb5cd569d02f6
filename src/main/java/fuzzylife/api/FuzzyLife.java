package fuzzylife.api;

import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.fit.Fits;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.input.DataFile;
import fuzzylife.input.DataOptions;
import fuzzylife.settings.ConfigFiles;
import java.nio.file.Path;
import java.util.List;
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
        return fitAll(List.of(DataFile.read(file.toString(), DataOptions.NONE)), settings);
    }

    /**
     * Fits observations of one to four numbers each: a time, an interval, a triangle or a trapezoid. An infinite upper
     * end is right-censoring.
     */
    public static Fitted fit(List<double[]> observations, String settings) {
        return fit(Observations.of(observations.stream().map(Observation::of).toList()), settings);
    }

    /** Fits observations that may have counts, causes and entry times. */
    public static Fitted fit(Observations observations, String settings) {
        return fitAll(List.of(observations.data()), settings);
    }

    /** Fits a sample of strengths and one of stresses. The target {@code R} is P(strength &gt; stress). */
    public static Fitted fit(Observations strength, Observations stress, String settings) {
        return fitAll(List.of(strength.data(), stress.data()), settings);
    }

    private static Fitted fitAll(List<Data> data, String settings) {
        if (data.stream().anyMatch(each -> !each.groups().isEmpty())) {
            throw new BadInput("these observations have groups; fit each of their groups()");
        }
        Fits fits = Fits.of(data, ConfigFiles.resolve(ConfigFiles.local().parse("the settings", settings)));
        if (!fits.methods().isEmpty()) {
            throw new BadInput("a result holds one method; fit once for each of " + String.join(", ", fits.methods()));
        }
        return new Fitted(fits);
    }
}
