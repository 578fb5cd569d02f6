package fuzzylife.estimate;

import fuzzylife.family.ShiftedRayleigh;
import fuzzylife.fuzzy.OrderedTimes;
import java.util.List;

/** Taha and Salman's six estimators of the shifted Rayleigh law, whose quantiles are location + c scale. */
final class ShiftedRayleighEstimators {
    private static final double LOWER_QUARTILE = Math.sqrt(2 * StrictMath.log(4.0 / 3));
    private static final double MEDIAN = Math.sqrt(StrictMath.log(4));
    private static final double UPPER_QUARTILE = Math.sqrt(StrictMath.log(16));
    private static final double MEAN = Math.sqrt(Math.PI / 2);
    private static final double SECOND_L_MOMENT = Math.sqrt(Math.PI) * (Math.sqrt(2) - 1) / 2;

    static final List<Estimator> ALL = List.of(
            of(
                    "modified-mle",
                    "the least time as the location, and the likelihood's scale for it",
                    ShiftedRayleighEstimators::modifiedMle),
            of("median-order", "from the median and the least time", ShiftedRayleighEstimators::medianOrder),
            of("quartile", "from the two outer quartiles", ShiftedRayleighEstimators::quartile),
            of("quartile-median", "from the median and the upper quartile", ShiftedRayleighEstimators::quartileMedian),
            of("l-moments", "from the first two L-moments", ShiftedRayleighEstimators::linearMoments),
            of("shrinkage", "l-moments, drawn toward modified-mle", ShiftedRayleighEstimators::shrinkage));

    private ShiftedRayleighEstimators() {}

    private static Estimator of(String name, String description, ClosedForm.Formula formula) {
        return new ClosedForm(name, description, new ShiftedRayleigh(), formula);
    }

    private static void modifiedMle(OrderedTimes times, double[] values) {
        values[0] = times.minimum();
        values[1] = Math.sqrt(times.meanSquaredExcess() / 2);
    }

    private static void medianOrder(OrderedTimes times, double[] values) {
        through(times.minimum(), MEAN / Math.sqrt(times.total()), times.quantile(0.5), MEDIAN, values);
    }

    private static void quartile(OrderedTimes times, double[] values) {
        through(times.quantile(0.25), LOWER_QUARTILE, times.quantile(0.75), UPPER_QUARTILE, values);
    }

    private static void quartileMedian(OrderedTimes times, double[] values) {
        through(times.quantile(0.5), MEDIAN, times.quantile(0.75), UPPER_QUARTILE, values);
    }

    /** The line through two times and the standard law's values for them. */
    private static void through(double early, double earlyStandard, double late, double lateStandard, double[] values) {
        values[1] = (late - early) * (1 / (lateStandard - earlyStandard));
        values[0] = late - lateStandard * values[1];
    }

    private static void linearMoments(OrderedTimes times, double[] values) {
        values[1] = times.secondLinearMoment() * (1 / SECOND_L_MOMENT);
        values[0] = times.mean() - MEAN * values[1];
    }

    /** The paper leaves the MSE of modified-mle unknown; its large-sample value at that estimate stands in. */
    private static void shrinkage(OrderedTimes times, double[] values) {
        modifiedMle(times, values);
        double location = values[0];
        double scale = values[1];
        double unitRisk = scale * scale / times.total();
        linearMoments(times, values);
        values[0] = shrink(values[0], location, 2 * unitRisk);
        values[1] = shrink(values[1], scale, (1 + Math.PI) / 4 * unitRisk);
    }

    private static double shrink(double from, double toward, double risk) {
        double distance = toward - from;
        return from + distance * distance * distance / (risk + distance * distance);
    }
}
