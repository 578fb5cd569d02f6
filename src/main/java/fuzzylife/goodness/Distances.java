package fuzzylife.goodness;

import fuzzylife.family.Law;
import fuzzylife.numerics.Elementary;

/**
 * How far a fitted law lies from the non-parametric estimate G, on the scale u = F(t) of that law: sup |G - u|, n ∫ (G
 * - u)² du, and n ∫ (G - u)² / (u (1 - u)) du. For exact, complete data these are the plain statistics of Kolmogorov
 * and Smirnov, Cramér and von Mises, and Anderson and Darling.
 *
 * <p>They cover only the times for which G is estimated. Where the data do not say how a step's mass is spread, it is
 * spread as the law would: across the step, and along a sloping edge up to the mean of u over that edge. So G - u is
 * piecewise linear in u, and the integrals have closed forms.
 */
final class Distances {
    /** Below this change of ln x, the closed form of ∫ d² / x dx cancels, and Simpson's rule is exact to rounding. */
    private static final double SHORT_PIECE = 1e-3;

    /** A smaller sup |G - u| is rounding and counts as 0, as when a law has a parameter for each class of the data. */
    private static final double PERFECT = 1e-7;

    /** Gauss and Legendre's rule of five points, for the mean over an edge. */
    private static final double[] NODES = {
        0.046910077030668, 0.230765344947158, 0.5, 0.769234655052842, 0.953089922969332
    };

    private static final double[] WEIGHTS = {
        0.118463442528095, 0.239314335249683, 0.284444444444444, 0.239314335249683, 0.118463442528095
    };

    private final Law law;
    private final double hazardAtStart;
    private double greatest;
    private double squares;
    private double weighted;

    /** At the latest time: the law's cumulative hazard, ln u, and G - u. */
    private double hazard;

    private double logShare = Double.NEGATIVE_INFINITY;
    private double gap;
    private double survival = 1;

    private Distances(Law law, double start) {
        this.law = law;
        hazardAtStart = start > 0 ? law.cumulativeHazard(start) : 0;
    }

    /** The three statistics. The last is infinite if a unit failed where the law has not begun, or has ended. */
    static double[] between(Turnbull curve, Law law) {
        Distances distances = new Distances(law, curve.start);
        double reliability = 1;
        for (Turnbull.Step step : curve.steps) {
            distances.moveTo(distances.hazardOver(step.footBelow(), step.from()), reliability);
            if (Double.isInfinite(step.to())) {
                break;
            }
            reliability = step.reliability();
            if (step.footBelow() < step.footAbove()) {
                distances.moveTo(distances.hazardOver(step.to(), step.footAbove()), reliability);
            } else {
                distances.setGap(reliability);
            }
        }
        if (reliability == 0) {
            distances.moveTo(Double.POSITIVE_INFINITY, 0);
        }
        return distances.greatest < PERFECT
                ? new double[3]
                : new double[] {distances.greatest, curve.units * distances.squares, curve.units * distances.weighted};
    }

    private void setGap(double reliability) {
        gap = survival - reliability;
        greatest = Math.max(greatest, Math.abs(gap));
    }

    private double hazardAt(double time) {
        return time >= law.end() ? Double.POSITIVE_INFINITY : law.cumulativeHazard(time) - hazardAtStart;
    }

    /** -ln of the law's mean reliability between two times. */
    private double hazardOver(double from, double to) {
        double least = hazardAt(from + NODES[0] * (to - from));
        double shortfall = 0;
        for (int i = 1; i < NODES.length && from < to && Double.isFinite(least); i++) {
            shortfall += WEIGHTS[i] * Elementary.expm1(least - hazardAt(from + NODES[i] * (to - from)));
        }
        return shortfall == 0 ? least : least - Elementary.log1p(shortfall);
    }

    private void moveTo(double nextHazard, double reliability) {
        double lastHazard = hazard;
        double lastLogShare = logShare;
        double lastSurvival = survival;
        double lastGap = gap;
        hazard = Math.max(lastHazard, nextHazard);
        logShare = Elementary.log1mexp(-hazard);
        survival = Elementary.exp(-hazard);
        setGap(reliability);
        squares += (lastSurvival - survival) * (lastGap * lastGap + lastGap * gap + gap * gap) / 3;
        if (hazard > lastHazard) {
            // 1 / (u (1 - u)) = 1 / u + 1 / (1 - u).
            weighted += overX(lastGap, gap, logShare - lastLogShare) + overX(gap, lastGap, hazard - lastHazard);
        }
    }

    /** ∫ d² / x dx for a linear d, from its values at the lesser and the greater x and the logarithm of their ratio. */
    private static double overX(double atLesser, double atGreater, double logRatio) {
        double length = -Elementary.expm1(-logRatio);
        double ratio = 1 - length;
        if (logRatio < SHORT_PIECE) {
            double middle = (atLesser + atGreater) / 2;
            return length
                    / 6
                    * (atLesser * atLesser / ratio + 8 * middle * middle / (1 + ratio) + atGreater * atGreater);
        }
        double slope = (atGreater - atLesser) / length;
        double atZero = atLesser - slope * ratio;
        return (atZero == 0 ? 0 : atZero * atZero * logRatio) + slope * length * (2 * atZero + slope * (1 + ratio) / 2);
    }
}
