package fuzzylife.fit;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.BayesAnalysis;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Outcomes;
import fuzzylife.bayes.Bayes;
import fuzzylife.bayes.Marginal;
import fuzzylife.estimand.KForm;
import fuzzylife.estimand.Target;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Normal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The curves of a fit, for its report. */
public final class Curves {
    private static final int POINTS = 80;
    private static final int DENSITY_POINTS = 120;

    private final FitResult result;
    private final Method method;

    public Curves(FitResult result) {
        this.result = result;
        method = result.method();
    }

    /** The interval of the reliability band: the first asked for that is quick along a whole curve. */
    public Optional<Interval> band() {
        if (method.estimator() instanceof MaximumLikelihood) {
            return Optional.of(Interval.LOG_WALD);
        }
        return method.estimator() instanceof Bayes
                ? Optional.of(Interval.CREDIBLE)
                : method.intervals().stream().filter(Interval::isResampled).findFirst();
    }

    /** For the system and then each cause: rows of a time, the reliability and the two ends of its band. */
    public List<List<double[]>> reliabilities() {
        Sample sample = result.data().sample();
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
        // Evenly spaced times for the curve, and geometric ones for the probability plot.
        List<Double> times = IntStream.rangeClosed(1, POINTS)
                .boxed()
                .flatMap(i -> Stream.of(
                        latest * i / POINTS, earliest * Elementary.pow(latest / earliest, (i - 1.0) / POINTS)))
                .sorted()
                .distinct()
                .toList();
        List<Target> targets = new ArrayList<>();
        for (int cause = 0; cause <= method.model().causes(); cause++) {
            for (double time : times) {
                targets.addAll(Target.reliabilities(cause, "", time, List.of(), KForm.HAZARD));
            }
        }
        Analysis analysis = Analysis.of(method.withIntervals(band().stream().toList()), targets, 1, false);
        analysis.analyse(sample, result.settings().seed(), 0);
        Outcomes outcomes = analysis.finish(1);
        boolean banded = band().isPresent();
        List<double[]> rows = IntStream.range(0, targets.size())
                .mapToObj(i -> new double[] {
                    targets.get(i).argument(),
                    outcomes.estimates[i][0],
                    banded ? outcomes.lower[0][i][0] : Double.NaN,
                    banded ? outcomes.upper[0][i][0] : Double.NaN
                })
                .toList();
        return IntStream.rangeClosed(0, method.model().causes())
                .mapToObj(cause -> rows.subList(cause * times.size(), (cause + 1) * times.size()))
                .toList();
    }

    /** For each parameter of a Bayesian fit: rows of a value and its posterior density, from slopes of the quantiles. */
    public Map<String, List<double[]>> posteriorDensities() {
        Map<String, List<double[]>> densities = new LinkedHashMap<>();
        List<Target> targets = method.parameterTargets();
        if (Analysis.of(method.withIntervals(List.of()), targets, 1, true) instanceof BayesAnalysis bayes) {
            bayes.analyse(result.data().sample(), result.settings().seed(), 0);
            for (int i = 0; i < targets.size(); i++) {
                Marginal marginal = bayes.inference().marginal(i);
                // Draws need a wide window to be smooth; a grid does not.
                double window = bayes.inference().convergence(i) == null ? 0.02 : 0.3;
                densities.put(
                        targets.get(i).name(),
                        IntStream.rangeClosed(0, DENSITY_POINTS)
                                .mapToObj(point -> density(marginal, 6.2 * point / DENSITY_POINTS - 3.1, window))
                                .toList());
            }
        }
        return densities;
    }

    private static double[] density(Marginal marginal, double score, double window) {
        double width = marginal.quantile(Normal.cdf(score + window)) - marginal.quantile(Normal.cdf(score - window));
        return new double[] {
            marginal.quantile(Normal.cdf(score)),
            2 * window * Elementary.exp(-score * score / 2 - Normal.LOG_ROOT_TWO_PI) / width
        };
    }
}
