package fuzzylife.estimate;

import fuzzylife.family.BirnbaumSaunders;
import java.util.List;
import java.util.stream.Stream;

/** The built-in point estimators. */
public final class Estimators {
    public static final PointEstimator MODIFIED_MOMENTS = new ClosedForm(
            "modified-moments",
            "from the arithmetic and harmonic means",
            new BirnbaumSaunders(),
            (times, values) ->
                    fromMeans(times.mean(), times.variance() == 0 ? times.mean() : times.harmonicMean(), values));

    public static final List<Estimator> BUILT_IN = Stream.concat(
                    Stream.of(new MaximumLikelihood(), new MethodOfMoments(), new LeastSquares(), MODIFIED_MOMENTS),
                    ShiftedRayleighEstimators.ALL.stream())
            .toList();

    private Estimators() {}

    /** The Birnbaum-Saunders shape and scale whose E T and 1 / E(1 / T) are these means. */
    public static void fromMeans(double arithmetic, double harmonic, double[] values) {
        values[0] = Math.sqrt(2 * Math.max(0, Math.sqrt(arithmetic / harmonic) - 1));
        values[1] = Math.sqrt(arithmetic * harmonic);
    }
}
