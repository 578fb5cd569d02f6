package fuzzylife.cut;

import fuzzylife.estimate.PlainForm;
import fuzzylife.fuzzy.Box;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An estimator that depends only on the means of x and of a convex "curve" of x: its square, or 1 / x. */
final class SumProbe implements Probe {

    private final boolean harmonic;
    private final PlainForm.Formula formula;
    private final double[] values;
    private final Map<Route, double[][]> restingSums = new HashMap<>();
    private double centre;
    private int n;
    private double sum;
    private double curveSum;

    SumProbe(boolean harmonic, PlainForm.Formula formula, int size) {
        this.harmonic = harmonic;
        this.formula = formula;
        values = new double[size];
    }

    private double curve(double x) {
        return harmonic ? 1 / x : (x - centre) * (x - centre);
    }

    @Override
    public boolean isCheap() {
        return true;
    }

    /** One staircase, ordered by the slope of the curve's chord over each interval. Call it first in a search. */
    @Override
    public List<Route> staircases(Box box) {
        restingSums.clear();
        n = box.size();
        centre = (box.greatestLower() + box.leastUpper()) / 2;
        double[] lower = box.lower();
        double[] upper = box.upper();
        return List.of(Route.staircase(box, unit -> harmonic ? lower[unit] * upper[unit] : lower[unit] + upper[unit]));
    }

    @Override
    public double @Nullable [] along(Route route, double position) {
        double[][] resting = restingSums.computeIfAbsent(route, this::sumsAtRest);
        int stretch = route.stretch(position);
        int left = route.left[stretch];
        int arrived = route.arrived[stretch];
        double value = route.value(position);
        return from(
                resting[0][left] + resting[2][arrived] + (left - arrived) * value,
                resting[1][left] + resting[3][arrived] + (left - arrived) * curve(value));
    }

    /** The sums of x and of its curve over the units yet to leave, then over those that have arrived. */
    private double[][] sumsAtRest(Route route) {
        double[][] sums = new double[4][n + 1];
        for (int i = 0; i < n; i++) {
            double waiting = route.box.lower()[route.leaving[n - 1 - i]];
            double done = route.box.upper()[route.arriving[i]];
            sums[0][n - 1 - i] = sums[0][n - i] + waiting;
            sums[1][n - 1 - i] = sums[1][n - i] + curve(waiting);
            sums[2][i + 1] = sums[2][i] + done;
            sums[3][i + 1] = sums[3][i] + curve(done);
        }
        return sums;
    }

    @Override
    public double @Nullable [] at(double[] point) {
        sum = 0;
        curveSum = 0;
        for (double x : point) {
            sum += x;
            curveSum += curve(x);
        }
        return from(sum, curveSum);
    }

    @Override
    public double @Nullable [] changed(double[] point, int unit, double value, int other, double otherValue) {
        boolean two = other != unit;
        double rest = curveSum - curve(point[unit]) - (two ? curve(point[other]) : 0);
        if (rest < 1e-4 * curveSum) {
            // The subtraction cancelled, so sum afresh.
            rest = 0;
            for (int i = 0; i < n; i++) {
                rest += i == unit || i == other ? 0 : curve(point[i]);
            }
        }
        return from(
                sum + (value - point[unit]) + (two ? otherValue - point[other] : 0),
                rest + curve(value) + (two ? curve(otherValue) : 0));
    }

    private double @Nullable [] from(double total, double curveTotal) {
        double mean = total / n;
        double second = harmonic ? n / curveTotal : curveTotal / n - (mean - centre) * (mean - centre);
        boolean constant =
                harmonic ? second > mean * (1 - 1e-14) : second <= 1e-14 * (curveTotal / n + 1e-14 * mean * mean);
        if (constant) {
            return null;
        }
        formula.apply(mean, second, values);
        return Double.isNaN(values[0]) ? null : values;
    }
}
