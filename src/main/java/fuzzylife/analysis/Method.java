package fuzzylife.analysis;

import fuzzylife.bayes.Inference;
import fuzzylife.estimand.Target;
import fuzzylife.estimate.Estimator;
import fuzzylife.family.Model;
import fuzzylife.family.Parameter;
import fuzzylife.likelihood.Coordinates;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An estimator for one model, with its intervals and their settings.
 *
 * @param fixed for each parameter its given value, or NaN if it is estimated
 */
public record Method(
        Estimator estimator,
        Model model,
        List<Double> fixed,
        List<Interval> intervals,
        double level,
        int resamples,
        List<Double> deltas,
        Inference.Settings bayes)
        implements Serializable {
    /** One interval at one level; for a cut, the level is δ. */
    public record Band(Interval interval, double level) {}

    public Coordinates coordinates() {
        return new Coordinates(model, fixed.stream().mapToDouble(value -> value).toArray());
    }

    public List<Band> bands() {
        List<Band> bands = new ArrayList<>();
        for (Interval interval : intervals) {
            (interval.isCut() ? deltas : List.of(level)).forEach(each -> bands.add(new Band(interval, each)));
        }
        return bands;
    }

    /** The estimated parameters. */
    public List<Target> parameterTargets() {
        List<Parameter> parameters = model.parameters();
        return IntStream.range(0, parameters.size())
                .filter(i -> fixed.get(i).isNaN())
                .mapToObj(i -> Target.parameter(parameters.get(i), i))
                .toList();
    }

    public Method withIntervals(List<Interval> others) {
        List<Double> levels = others.stream().anyMatch(Interval::isCut) ? deltas : List.of();
        return new Method(estimator, model, fixed, others, level, resamples, levels, bayes);
    }

    /** The same with constants that the user left open taken from the true values. */
    public Method withConstants(double[] truth) {
        List<Parameter> parameters = model.parameters();
        List<Double> all = IntStream.range(0, fixed.size())
                .mapToObj(i ->
                        parameters.get(i).constant() && fixed.get(i).isNaN() ? Double.valueOf(truth[i]) : fixed.get(i))
                .toList();
        return new Method(estimator, model, all, intervals, level, resamples, deltas, bayes);
    }
}
