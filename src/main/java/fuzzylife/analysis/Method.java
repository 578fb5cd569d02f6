package fuzzylife.analysis;

import fuzzylife.bayes.Bayes;
import fuzzylife.estimand.Target;
import fuzzylife.estimate.Procedure;
import fuzzylife.estimate.Yield;
import fuzzylife.family.JointModel;
import fuzzylife.family.Parameter;
import fuzzylife.likelihood.Coordinates;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An estimator for one model, with its intervals.
 *
 * @param fixed for each parameter its given value, or NaN if it is estimated
 */
public record Method(Procedure estimator, JointModel model, List<Double> fixed, List<Interval> intervals, double level)
        implements Serializable {
    /** One interval at one level; for a cut, the level is δ. */
    public record BandName(Interval interval, double level) {}

    public Coordinates coordinates() {
        return new Coordinates(model, fixedValues());
    }

    /** {@link #fixed} as a new array. */
    public double[] fixedValues() {
        return fixed.stream().mapToDouble(value -> value).toArray();
    }

    public boolean yields(Yield what) {
        return estimator.yields().contains(what);
    }

    public List<BandName> bands() {
        return intervals.stream()
                .flatMap(interval -> interval.levels(level).stream().map(each -> new BandName(interval, each)))
                .toList();
    }

    /** The δ of its cuts; empty if it has none. */
    public List<Double> deltas() {
        return intervals.stream()
                .filter(Interval::isCut)
                .findFirst()
                .map(cut -> cut.levels(level))
                .orElse(List.of());
    }

    /** The estimated parameters. */
    public List<Target> parameterTargets() {
        return IntStream.range(0, fixed.size())
                .filter(i -> fixed.get(i).isNaN())
                .mapToObj(i -> Target.ofParameter(model, i))
                .toList();
    }

    /**
     * The part of the method that decides its {@link Estimation}. Bayes methods that differ only in loss and intervals
     * give equal results here, and so share one posterior.
     */
    public Method estimation() {
        return estimator instanceof Bayes bayes
                ? new Method(bayes.withoutLoss(), model, fixed, List.of(), level)
                : this;
    }

    public Method withIntervals(List<Interval> others) {
        return new Method(estimator, model, fixed, others, level);
    }

    /** The same with constants that the user left open taken from the true values. */
    public Method withConstants(double[] truth) {
        List<Parameter> parameters = model.parameters();
        List<Double> all = IntStream.range(0, fixed.size())
                .mapToObj(i ->
                        parameters.get(i).constant() && fixed.get(i).isNaN() ? Double.valueOf(truth[i]) : fixed.get(i))
                .toList();
        return new Method(estimator, model, all, intervals, level);
    }
}
