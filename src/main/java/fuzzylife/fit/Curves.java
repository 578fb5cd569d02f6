package fuzzylife.fit;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Band;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Outcomes;
import fuzzylife.bayes.Marginal;
import fuzzylife.bayes.Marginals;
import fuzzylife.estimand.LawOf;
import fuzzylife.estimand.Target;
import fuzzylife.estimate.Yield;
import fuzzylife.fuzzy.Sample;
import fuzzylife.interval.Intervals;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Normal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The curves of a fit, for its report. They are read off the fit that was made. */
public final class Curves {
    private static final int POINTS = 80;
    private static final int DENSITY_POINTS = 120;

    /** Times that are read at once. Each takes a column as long as the posterior has points. */
    private static final int TIMES_AT_ONCE = 8;

    private final Estimation estimation;
    private final Method method;

    public Curves(FitResult result) {
        estimation = result.estimation();
        method = result.method();
    }

    /**
     * The interval of a curve's band: log-wald or credible if the method allows, else the first bootstrap asked for.
     */
    public Optional<Interval> band() {
        return Stream.concat(
                        Stream.of(Intervals.LOG_WALD, Intervals.CREDIBLE)
                                .filter(interval -> method.yields(interval.needs())),
                        method.intervals().stream().filter(Interval::isResampled))
                .findFirst();
    }

    /**
     * For a sample's own law and then each of its causes: rows of a time, the reliability and the two ends of its band.
     */
    public List<List<double[]>> reliabilities(int stratum) {
        List<Double> times = times(estimation.data().get(stratum));
        List<LawOf> laws = new ArrayList<>(LawOf.all(method.model()).stream()
                .filter(law -> law.stratum() == stratum)
                .toList());
        Collections.rotate(laws, 1);
        return laws.stream()
                .map(law -> curve(law::reliabilityAt, times, band()))
                .toList();
    }

    /** The same rows for the hazard of a sample's own law. */
    public List<double[]> hazards(int stratum) {
        return curve(lawOf(stratum)::hazardAt, times(estimation.data().get(stratum)), band());
    }

    /** The same for its density, without a band. */
    public List<double[]> densities(int stratum) {
        return curve(lawOf(stratum)::densityAt, times(estimation.data().get(stratum)), Optional.empty());
    }

    private LawOf lawOf(int stratum) {
        return LawOf.all(method.model()).stream()
                .filter(each -> each.stratum() == stratum)
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    private List<double[]> curve(Function<Double, Target> target, List<Double> times, Optional<Interval> interval) {
        List<double[]> rows = new ArrayList<>();
        for (int first = 0; first < times.size(); first += TIMES_AT_ONCE) {
            List<Double> some = times.subList(first, Math.min(times.size(), first + TIMES_AT_ONCE));
            Outcomes outcomes = Analysis.readOnce(
                    estimation,
                    some.stream().map(target).toList(),
                    interval.stream().toList());
            for (int i = 0; i < some.size(); i++) {
                Band band = outcomes.bands().isEmpty() ? null : outcomes.bands().get(0);
                rows.add(new double[] {
                    some.get(i),
                    outcomes.estimates(i)[0],
                    band == null ? Double.NaN : band.lower(i, 0),
                    band == null ? Double.NaN : band.upper(i, 0)
                });
            }
        }
        return rows;
    }

    /** The fitted reliability of a sample's own law at some times. */
    public double[] reliabilities(int stratum, List<Double> times) {
        return curve(lawOf(stratum)::reliabilityAt, times, Optional.empty()).stream()
                .mapToDouble(row -> row[1])
                .toArray();
    }

    /** Evenly spaced times for the curve, and geometric ones for the probability plot. */
    private static List<Double> times(Sample sample) {
        double latest = 1.1
                * IntStream.range(0, sample.size())
                        .mapToDouble(row -> sample.isCensored(row) ? sample.coreLower(row) : sample.upper(row))
                        .max()
                        .orElseThrow();
        double earliest = IntStream.range(0, sample.size())
                        .mapToDouble(sample::middle)
                        .filter(time -> time > 0)
                        .min()
                        .orElse(latest)
                / 1.1;
        return IntStream.rangeClosed(1, POINTS)
                .boxed()
                .flatMap(i -> Stream.of(
                        latest * i / POINTS, earliest * Elementary.pow(latest / earliest, (i - 1.0) / POINTS)))
                .sorted()
                .distinct()
                .toList();
    }

    /**
     * For each parameter of a Bayesian fit: rows of a value and its posterior density, from slopes of the quantiles.
     */
    public Map<String, List<double[]>> posteriorDensities() {
        Map<String, List<double[]>> densities = new LinkedHashMap<>();
        if (method.yields(Yield.POSTERIOR)) {
            List<Target> targets = method.parameterTargets();
            Marginals marginals =
                    new Analysis(estimation, targets, List.of(), 1).marginals().get();
            for (int i = 0; i < targets.size(); i++) {
                Marginal marginal = marginals.get(i);
                // Draws need a wide window to be smooth; a grid does not.
                double window = marginals.convergence(i) == null ? 0.02 : 0.3;
                densities.put(
                        targets.get(i).name(),
                        IntStream.rangeClosed(0, DENSITY_POINTS)
                                .mapToObj(point -> density(marginal, 6.2 * point / DENSITY_POINTS - 3.1, window))
                                .toList());
            }
        }
        return densities;
    }

    /** At the quantile Φ(z), from the quantiles a window either side of z. */
    private static double[] density(Marginal marginal, double z, double window) {
        double width = marginal.quantile(Normal.cdf(z + window)) - marginal.quantile(Normal.cdf(z - window));
        return new double[] {
            marginal.quantile(Normal.cdf(z)), 2 * window * Elementary.exp(-z * z / 2 - Normal.LOG_ROOT_TWO_PI) / width
        };
    }
}
