package fuzzylife.bayes;

import fuzzylife.estimand.Link;
import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimand.Targets;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** The expectations of some targets over a {@link Cloud}. One that changes as the tails are followed further is NaN. */
final class Expectations {
    /** The relative change allowed in an estimate under the cloud's trial weights, and with its nearer horizon. */
    private static final double STEADY = 1e-3;

    /** The absolute change allowed in the mean or standard deviation of a probability, which may be nearly 0 or 1. */
    private static final double UNSEEN = 1e-7;

    private final Targets targets;
    private final TargetColumns columns;
    private @Nullable TargetColumns nearerColumns;
    private Cloud cloud = new Cloud(0, 0);
    private double[] exponents = new double[0];
    private double[] terms = exponents;

    Expectations(Targets targets) {
        this.targets = targets;
        columns = new TargetColumns(targets, TargetColumns.Depth.LINKS);
    }

    void load(Cloud newCloud) {
        cloud = newCloud;
        columns.evaluate(cloud.values, cloud.count);
        if (cloud.nearerValues != null) {
            nearerColumns =
                    nearerColumns == null ? new TargetColumns(targets, TargetColumns.Depth.LINKS) : nearerColumns;
            nearerColumns.evaluate(cloud.nearerValues, cloud.count);
        }
        if (terms.length < cloud.weights.length) {
            exponents = new double[cloud.weights.length];
            terms = new double[cloud.weights.length];
        }
    }

    /** The targets at the cloud's points. */
    TargetColumns columns() {
        return columns;
    }

    /** The same with the horizon half as far; null unless mass lies beyond it. */
    @Nullable
    TargetColumns nearerColumns() {
        return cloud.nearerValues == null ? null : nearerColumns;
    }

    /** The Bayes estimate under any loss but the absolute one, which needs a median. */
    double estimate(int target, Loss loss) {
        boolean isNegative = loss.kind() == Loss.Kind.QUADRATIC && isNegative(target);
        List<Moment> moments = loss.moments(isNegative);
        double estimate = ifSteady(
                target,
                loss,
                (own, weights) -> loss.estimate(i -> expectation(moments.get(i), own, target, weights), isNegative));
        // An estimate that has underflowed to 0 looks steady, even if its expectation is not.
        return estimate == 0 && loss.needsPositive() ? Double.NaN : estimate;
    }

    double standardDeviation(int target) {
        return ifSteady(
                target,
                Loss.SQUARED,
                (own, weights) -> Math.sqrt(
                        cloud.variance(weights, own.values(target), cloud.mean(weights, own.values(target)))));
    }

    /** The mean over the hyperpriors of each node's own estimate. */
    double averagedEstimate(int target, Loss loss, NodePosteriors nodes) {
        if (loss.kind() == Loss.Kind.ABSOLUTE) {
            double[] medians = nodes.medians(cloud, columns.values(target));
            return nodes.average(node -> medians[node]);
        }
        boolean isNegative = isNegative(target);
        List<double[]> results = new ArrayList<>();
        for (Moment moment : loss.moments(isNegative)) {
            double shift = setTerms(moment, columns, target, cloud.weights);
            double[] means = nodes.means(cloud, terms);
            Arrays.setAll(means, node -> moment.isOfExponent() ? shift + Elementary.log(means[node]) : means[node]);
            results.add(means);
        }
        return nodes.average(node -> loss.estimate(i -> results.get(i)[node], isNegative));
    }

    private boolean isNegative(int target) {
        return columns.values(target)[cloud.representatives(1).findFirst().orElse(0)] < 0;
    }

    private double ifSteady(int target, Loss loss, ToDoubleBiFunction<TargetColumns, double[]> summary) {
        double value = summary.applyAsDouble(columns, cloud.weights);
        double change = Math.abs(summary.applyAsDouble(columns, cloud.trialWeights) - value);
        TargetColumns nearer = nearerColumns();
        if (nearer != null) {
            change = Math.max(change, Math.abs(summary.applyAsDouble(nearer, cloud.weights) - value));
        }
        Link link = targets.get(target).link();
        boolean steady = change <= STEADY * Math.abs(value)
                || (loss.kind() == Loss.Kind.SQUARED && link.isOfProbability() && change <= UNSEEN)
                || (!loss.needsPositive() && change <= STEADY * spread(target, link));
        return steady && Double.isFinite(value) ? value : Double.NaN;
    }

    /**
     * The scale on which a change is judged if the estimate may be 0: about the standard deviation of a target of
     * either sign, plus an allowance for rounding.
     */
    private double spread(int target, Link link) {
        double[] values = columns.values(target);
        DoubleSummaryStatistics some =
                cloud.representatives(9).mapToDouble(point -> values[point]).summaryStatistics();
        return 1e-9 * Math.abs(some.getAverage()) + (link == Link.IDENTITY ? (some.getMax() - some.getMin()) / 3 : 0);
    }

    private double expectation(Moment moment, TargetColumns own, int target, double[] weights) {
        if (moment.form() == Moment.Form.PLAIN) {
            return cloud.mean(weights, own.values(target));
        }
        double shift = setTerms(moment, own, target, weights);
        return moment.isOfExponent() ? shift + Elementary.log(cloud.mean(weights, terms)) : cloud.mean(weights, terms);
    }

    /**
     * Fills {@link #terms}. Against overflow, exponentials are taken as exp(term - m), where m is the greatest term.
     * Returns m.
     */
    private double setTerms(Moment moment, TargetColumns own, int target, double[] weights) {
        double[] values = own.values(target);
        double[] links = own.links(target);
        Link link = targets.get(target).link();
        double[] out = moment.isOfExponent() ? exponents : terms;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < cloud.count; point++) {
            out[point] = moment.term(values[point], links[point], link);
            greatest = weights[point] > 0 && out[point] > greatest ? out[point] : greatest;
        }
        if (moment.isOfExponent()) {
            Kernels.COLUMNS.exp(new View(exponents).set(1, -greatest), terms, Kernels.padded(cloud.count));
        }
        return greatest;
    }
}
