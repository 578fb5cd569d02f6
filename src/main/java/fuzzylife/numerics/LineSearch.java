package fuzzylife.numerics;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Roots and maxima of functions of one variable. */
public final class LineSearch {
    private static final double GOLDEN_SHARE = 0.3819660112501051;

    private LineSearch() {}

    /** A root between two points, or NaN if they bracket none. */
    public static double root(DoubleUnaryOperator function, double from, double to, double tolerance) {
        try {
            return new BrentSolver(1e-15, tolerance, 0).solve(200, function::applyAsDouble, from, to);
        } catch (MathRuntimeException none) {
            return Double.NaN;
        }
    }

    /**
     * Where a function is greatest between two points, by Brent's mix of parabolas and golden sections. NaN counts as
     * lowest. Hipparchus keeps this in a module that is not published for its current version.
     */
    public static double maximum(DoubleUnaryOperator function, double from, double to, double tolerance) {
        double low = from;
        double high = to;
        double best = low + GOLDEN_SHARE * (high - low);
        double second = best;
        double third = best;
        double bestValue = valueOf(function, best);
        double secondValue = bestValue;
        double thirdValue = bestValue;
        double move = 0;
        double earlierMove = 0;
        for (int round = 0; round < 200 && Math.max(best - low, high - best) > 2 * tolerance; round++) {
            double r = (best - second) * (bestValue - thirdValue);
            double q = (best - third) * (bestValue - secondValue);
            double parabolic = ((best - second) * r - (best - third) * q) / (2 * (q - r));
            double wider = best - low > high - best ? low - best : high - best;
            if (Math.abs(parabolic) < Math.abs(earlierMove) / 2 && best + parabolic > low && best + parabolic < high) {
                earlierMove = move;
                boolean atEdge = Math.min(best + parabolic - low, high - best - parabolic) < 2 * tolerance;
                move = atEdge ? Math.copySign(tolerance, wider) : parabolic;
            } else {
                earlierMove = wider;
                move = GOLDEN_SHARE * wider;
            }
            double x = best + Math.copySign(Math.max(Math.abs(move), tolerance), move);
            double value = valueOf(function, x);
            boolean better = value > bestValue;
            double edge = better ? best : x;
            if ((x > best) == better) {
                low = edge;
            } else {
                high = edge;
            }
            if (better || value >= secondValue || second == best) {
                third = second;
                thirdValue = secondValue;
                second = edge;
                secondValue = better ? bestValue : value;
            } else if (value >= thirdValue || third == best || third == second) {
                third = x;
                thirdValue = value;
            }
            if (better) {
                best = x;
                bestValue = value;
            }
        }
        return best;
    }

    private static double valueOf(DoubleUnaryOperator function, double x) {
        double value = function.applyAsDouble(x);
        return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
    }
}
