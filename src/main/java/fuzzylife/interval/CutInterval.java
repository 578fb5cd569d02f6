package fuzzylife.interval;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Band;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Reader;
import fuzzylife.cut.CutBounds;
import fuzzylife.cut.Cuts;
import fuzzylife.cut.Range;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.Targets;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Yield;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.settings.Node;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The range of an estimator over the δ-cuts of the observations; or Shah, Shafiq and Zaman's wider bounds on it. */
public record CutInterval(boolean bounds, List<Double> deltas) implements Interval {
    public static final List<Double> TENTHS =
            IntStream.rangeClosed(0, 10).mapToObj(i -> i / 10.0).toList();

    /**
     * The features that a method with cuts may meet. Censoring is allowed so that a censored unit fails only its own
     * replicate, and the whole method is not refused.
     */
    private static final Set<Feature> ALLOWED = Set.of(Feature.FUZZY, Feature.CENSORED);

    @Override
    public String name() {
        return bounds ? "cut-bounds" : "cut";
    }

    @Override
    public String description() {
        return bounds
                ? "the wider interval arithmetic of Shah, Shafiq and Zaman, for their five cases"
                : "the estimator's range over the observations' delta-cuts";
    }

    @Override
    public Yield needs() {
        return Yield.POINT;
    }

    @Override
    public @Nullable String objection(Method method, Set<Feature> features) {
        Optional<Feature> beyond = features.stream()
                .filter(feature -> !ALLOWED.contains(feature))
                .sorted()
                .findFirst();
        if (beyond.isPresent() || !method.model().isOneSample()) {
            return "cuts cannot take " + beyond.map(Feature::words).orElse("two samples");
        }
        boolean isShahs = method.estimator()
                        .name()
                        .equals(CutBounds.ESTIMATORS.get(method.model().name()))
                && method.coordinates().size() == 2;
        return bounds && !isShahs
                ? "cut-bounds needs both parameters of one of Shah's five families to be estimated,"
                        + " by that paper's estimator"
                : null;
    }

    @Override
    public List<String> keys() {
        return List.of("deltas");
    }

    @Override
    public Interval configure(Node method) {
        return new CutInterval(
                bounds,
                method.get("deltas", TENTHS)
                        .distinct(item -> item.number(delta -> delta >= 0 && delta <= 1, "must be from 0 to 1")));
    }

    @Override
    public List<Double> levels(double level) {
        return deltas;
    }

    @Override
    public boolean covers(Target target) {
        return !bounds || target.isParameter();
    }

    @Override
    public boolean isCut() {
        return true;
    }

    /** The cuts of the latest sample, by δ and then by target. */
    private static final class Ranges {
        final Cuts cuts;
        List<List<Range>> byDelta = List.of();

        Ranges(Estimation estimation, Targets targets) {
            cuts = new Cuts(estimation.coordinates(), estimation.pointProcedure(), targets, estimation.accuracy());
        }
    }

    @Override
    public Reader reader(Analysis analysis, List<Band> bands) {
        Estimation estimation = analysis.estimation();
        Targets targets = analysis.targets();
        Supplier<Ranges> latest = analysis.shared()
                .get(
                        Ranges.class,
                        () -> new Ranges(estimation, targets),
                        ranges -> ranges.byDelta =
                                ranges.cuts.of(estimation.data().get(0), deltas));
        return slot -> {
            Sample sample = estimation.data().get(0);
            Failure refusal =
                    sample.anyCensored() ? Failure.NO_UPPER_END : Failure.ifBeyond(ALLOWED, estimation.data());
            if (refusal != null) {
                bands.forEach(band -> band.fail(slot, refusal));
                return;
            }
            for (int level = 0; level < deltas.size(); level++) {
                List<Range> ranges = latest.get().byDelta.get(level);
                // The parameters, if they are among the targets, are the first two.
                if (bounds && targets.get(0).isParameter()) {
                    ranges = CutBounds.of(estimation.coordinates().model().family(), sample, deltas.get(level), ranges);
                }
                for (int i = 0; i < ranges.size(); i++) {
                    if (covers(targets.get(i))) {
                        bands.get(level).set(i, slot, ranges.get(i));
                    }
                }
            }
        };
    }
}
