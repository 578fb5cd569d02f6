package fuzzylife.fit;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.BayesAnalysis;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Outcomes;
import fuzzylife.bayes.Convergence;
import fuzzylife.config.MethodReader;
import fuzzylife.cut.Cuts;
import fuzzylife.cut.FuzzyStatistics;
import fuzzylife.cut.Range;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetReader;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.input.Data;
import fuzzylife.input.Names;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays one sample's outcomes out as tables. */
final class FitTables {
    private static final List<Double> TENTHS = MethodReader.TENTHS;

    private final Data data;
    private final FitSettings settings;
    private final Method method;
    private final List<Target> targets;
    private final Analysis analysis;
    private final Outcomes outcomes;

    FitTables(Data data, FitSettings settings, List<Target> targets, Analysis analysis, Outcomes outcomes) {
        this.data = data;
        this.settings = settings;
        this.targets = targets;
        this.analysis = analysis;
        this.outcomes = outcomes;
        method = settings.method();
    }

    /** Adds a warning to the notes where chains have mixed poorly. */
    Table estimates(List<String> notes) {
        Table table = Table.of(
                "estimates",
                Column.list("target:t", "k", "estimate", "se", "centroid", "effective_size", "split_rhat"));
        double[] centroids = centroids();
        List<String> poor = new ArrayList<>();
        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            Convergence mixing = analysis instanceof BayesAnalysis bayes && Double.isFinite(outcomes.estimates[i][0])
                    ? bayes.inference().convergence(i)
                    : null;
            if (mixing != null && mixing.isPoor() && target.kind() == Target.Kind.PARAMETER) {
                poor.add(target.name());
            }
            table.rows()
                    .add(new Row(
                            target.name(),
                            target.k(),
                            outcomes.estimates[i][0],
                            outcomes.errors[i][0],
                            centroids[i],
                            mixing == null ? Double.NaN : Math.rint(mixing.effectiveSize()),
                            mixing == null ? Double.NaN : mixing.splitRhat()));
        }
        if (!poor.isEmpty()) {
            notes.add("Warning: the chains have mixed poorly for " + String.join(", ", poor) + " (split R-hat above "
                    + Convergence.GREATEST_RHAT + " or fewer than " + (int) Convergence.LEAST_SIZE
                    + " effective draws); raise --draws and --burn-in.");
        }
        return table;
    }

    /** The centre of area of each fuzzy estimate, with its cuts at the tenths joined by straight lines. */
    private double[] centroids() {
        double[] centroids = new double[targets.size()];
        Arrays.fill(centroids, Double.NaN);
        if (!method.intervals().contains(Interval.CUT)) {
            return centroids;
        }
        List<List<Range>> cuts = method.deltas().containsAll(TENTHS)
                ? TENTHS.stream().map(this::cutsAt).toList()
                : new Cuts(method.coordinates(), (PointEstimator) method.estimator(), targets, false)
                        .of(data.sample(), TENTHS);
        for (int i = 0; i < cuts.get(0).size(); i++) {
            double origin = cuts.get(TENTHS.size() - 1).get(i).lower();
            double area = 0;
            double moment = 0;
            for (int level = 1; level < TENTHS.size(); level++) {
                Range below = cuts.get(level - 1).get(i);
                Range above = cuts.get(level).get(i);
                area += (below.upper() + above.upper() - below.lower() - above.lower()) / 2;
                moment += meanSquare(below.upper() - origin, above.upper() - origin)
                        - meanSquare(below.lower() - origin, above.lower() - origin);
            }
            centroids[i] = area == 0 ? origin : origin + moment / (2 * area);
        }
        return centroids;
    }

    private static double meanSquare(double from, double to) {
        return (from * from + from * to + to * to) / 3;
    }

    private List<Range> cutsAt(double delta) {
        int band = method.bands().indexOf(new Method.Band(Interval.CUT, delta));
        return IntStream.range(0, targets.size())
                .mapToObj(i -> new Range(outcomes.lower[band][i][0], outcomes.upper[band][i][0], false, false))
                .toList();
    }

    Table intervals(double[] values) {
        Table table = Table.of(
                "intervals",
                Column.list("target:t", "k", "interval:t", "level", "lower", "upper", "lower_end:t", "upper_end:t"));
        List<Method.Band> bands = method.bands();
        for (int i = 0; i < targets.size(); i++) {
            for (int band = 0; band < bands.size(); band++) {
                Interval interval = bands.get(band).interval();
                double lower = outcomes.lower[band][i][0];
                double upper = outcomes.upper[band][i][0];
                if (lower <= upper) {
                    table.rows()
                            .add(new Row(
                                    targets.get(i).name(),
                                    targets.get(i).k(),
                                    Names.of(interval),
                                    bands.get(band).level(),
                                    lower,
                                    upper,
                                    end(lower, interval.isCut(), !outcomes.lowerIsUnproven[band][i][0]),
                                    end(upper, interval.isCut(), !outcomes.upperIsUnproven[band][i][0])));
                }
            }
            if (!settings.kRange().isEmpty()
                    && targets.get(i).kind() == Target.Kind.RELIABILITY
                    && Double.isNaN(targets.get(i).k())) {
                addFactorCuts(table, targets.get(i), values);
            }
        }
        return table;
    }

    private static @Nullable String end(double value, boolean isCut, boolean proven) {
        return Double.isInfinite(value) ? "unbounded" : !isCut ? null : proven ? "proven" : "best-found";
    }

    /** Fuzzy reliability is monotone in K, so its α-cut comes from the two ends of K's. */
    private void addFactorCuts(Table table, Target plain, double[] values) {
        List<Double> ks = TENTHS.stream()
                .flatMap(alpha -> settings.kRange().stream().map(end -> end + alpha * (1 - end)))
                .toList();
        List<Target> fuzzy = Target.reliabilities(
                plain.index(), "", plain.argument(), ks, settings.reliability().form());
        TargetReader reader = new TargetReader(method.model());
        double[] reliabilities = fuzzy.stream()
                .mapToDouble(target -> reader.value(target, values))
                .toArray();
        if (analysis instanceof BayesAnalysis) {
            Analysis posterior = Analysis.of(method.withIntervals(List.of()), fuzzy, 1, true);
            posterior.analyse(data.sample(), settings.seed(), 0);
            Arrays.setAll(reliabilities, i -> posterior.finish(1).estimates[i][0]);
        }
        for (int level = 0; level < TENTHS.size(); level++) {
            double one = reliabilities[1 + 2 * level];
            double other = reliabilities[2 + 2 * level];
            table.rows()
                    .add(new Row(
                            plain.name(),
                            null,
                            "k-cut",
                            TENTHS.get(level),
                            Math.min(one, other),
                            Math.max(one, other),
                            null,
                            null));
        }
    }

    Table statistics() {
        Table table = Table.of(
                "sample_statistics",
                Column.list("statistic:t", "level", "lower", "upper", "lower_end:t", "upper_end:t"));
        List<Map<String, Range>> byDelta = method.deltas().stream()
                .map(delta -> FuzzyStatistics.of(data.sample(), delta).byName())
                .toList();
        for (String name : byDelta.isEmpty() ? Set.<String>of() : byDelta.get(0).keySet()) {
            for (int i = 0; i < byDelta.size(); i++) {
                Range range = Objects.requireNonNull(byDelta.get(i).get(name));
                table.rows()
                        .add(new Row(
                                name,
                                method.deltas().get(i),
                                range.lower(),
                                range.upper(),
                                end(range.lower(), true, range.lowerIsProven()),
                                end(range.upper(), true, range.upperIsProven())));
            }
        }
        return table;
    }
}
