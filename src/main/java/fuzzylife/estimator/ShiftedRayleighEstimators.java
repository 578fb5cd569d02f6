package fuzzylife.estimator;

import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimate.Procedure;
import fuzzylife.family.Behaviour;
import fuzzylife.family.ShiftedRayleigh;
import fuzzylife.fuzzy.OrderStatistics;
import java.util.List;

/** Taha and Salman's six estimators of the shifted Rayleigh law, whose quantiles are location + c scale. */
final class ShiftedRayleighEstimators {
    private static final double LOWER_QUARTILE = Math.sqrt(2 * StrictMath.log(4.0 / 3));
    private static final double MEDIAN = Math.sqrt(StrictMath.log(4));
    private static final double UPPER_QUARTILE = Math.sqrt(StrictMath.log(16));
    private static final double MEAN = Math.sqrt(Math.PI / 2);
    private static final double SECOND_L_MOMENT = Math.sqrt(Math.PI) * (Math.sqrt(2) - 1) / 2;

    static final List<Procedure> ALL = List.of(
            of(
                    "modified-mle",
                    "the least time as the location, and the likelihood's scale for it",
                    ShiftedRayleighEstimators::modifiedMle,
                    Behaviour.MONOTONE),
            of("median-order", "from the median and the least time", ShiftedRayleighEstimators::medianOrder),
            of("quartile", "from the two outer quartiles", ShiftedRayleighEstimators::quartile),
            of("quartile-median", "from the median and the upper quartile", ShiftedRayleighEstimators::quartileMedian),
            of("l-moments", "from the first two L-moments", ShiftedRayleighEstimators::linearMoments),
            of("shrinkage", "l-moments, drawn toward modified-mle", ShiftedRayleighEstimators::shrinkage));

    private ShiftedRayleighEstimators() {}

    private static Procedure of(
            String name, String description, PointProcedure.BlockFormula formula, Behaviour... known) {
        return new ColumnEstimator(name, description, new ShiftedRayleigh(), formula, List.of(known));
    }

    private static void modifiedMle(OrderStatistics of, int count, double[][] values) {
        System.arraycopy(of.minimum, 0, values[0], 0, count);
        for (int i = 0; i < count; i++) {
            values[1][i] = Math.sqrt(of.meanSquaredExcess[i] / 2);
        }
    }

    private static void medianOrder(OrderStatistics of, int count, double[][] values) {
        through(of.minimum, MEAN / Math.sqrt(of.units()), of.median, MEDIAN, count, values);
    }

    private static void quartile(OrderStatistics of, int count, double[][] values) {
        through(of.lowerQuartile, LOWER_QUARTILE, of.upperQuartile, UPPER_QUARTILE, count, values);
    }

    private static void quartileMedian(OrderStatistics of, int count, double[][] values) {
        through(of.median, MEDIAN, of.upperQuartile, UPPER_QUARTILE, count, values);
    }

    /** The line through two times and the standard law's values for them. */
    private static void through(
            double[] early, double earlyStandard, double[] late, double lateStandard, int count, double[][] values) {
        double[] location = values[0];
        double[] scale = values[1];
        double inverseGap = 1 / (lateStandard - earlyStandard);
        for (int i = 0; i < count; i++) {
            scale[i] = (late[i] - early[i]) * inverseGap;
            location[i] = late[i] - lateStandard * scale[i];
        }
    }

    private static void linearMoments(OrderStatistics of, int count, double[][] values) {
        double[] location = values[0];
        double[] scale = values[1];
        for (int i = 0; i < count; i++) {
            scale[i] = of.secondLinearMoment[i] * (1 / SECOND_L_MOMENT);
            location[i] = of.minimum[i] + of.meanExcess[i] - MEAN * scale[i];
        }
    }

    /** The paper leaves the MSE of modified-mle unknown; its large-sample value at that estimate stands in. */
    private static void shrinkage(OrderStatistics of, int count, double[][] values) {
        linearMoments(of, count, values);
        double[] location = values[0];
        double[] scale = values[1];
        for (int i = 0; i < count; i++) {
            double modified = Math.sqrt(of.meanSquaredExcess[i] / 2);
            double unitRisk = modified * modified / of.units();
            location[i] = shrink(location[i], of.minimum[i], 2 * unitRisk);
            scale[i] = shrink(scale[i], modified, (1 + Math.PI) / 4 * unitRisk);
        }
    }

    private static double shrink(double from, double toward, double risk) {
        double distance = toward - from;
        return from + distance * distance * distance / (risk + distance * distance);
    }
}
