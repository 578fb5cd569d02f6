package fuzzylife.interval;

import fuzzylife.analysis.Interval;
import fuzzylife.settings.Node;
import java.util.List;

/** The built-in intervals. Add new ones at the end: their order enters the hashes that name stored tallies. */
public final class Intervals {
    public static final Interval LOG_WALD = new WaldInterval(true);
    public static final Interval CREDIBLE = new CredibleInterval(false);

    public static final List<Interval> BUILT_IN = List.of(
            new WaldInterval(false),
            LOG_WALD,
            new ProfileInterval(),
            new BootstrapInterval(false, 0),
            new BootstrapInterval(true, 0),
            CREDIBLE,
            new CredibleInterval(true),
            new CutInterval(false, List.of()),
            new CutInterval(true, List.of()),
            new ParametricInterval(false, 0),
            new ParametricInterval(true, 0));

    private Intervals() {}

    /** The key {@code resamples} of a method. */
    public static int resamples(Node method) {
        return (int) method.get("resamples", 1000).count(20, 1_000_000);
    }
}
