package fuzzylife.estimator;

import fuzzylife.estimate.Estimator;
import java.util.List;
import java.util.stream.Stream;

/** The built-in point estimators. */
public final class Estimators {
    public static final List<Estimator> BUILT_IN = Stream.concat(
                    Stream.of(
                            new MaximumLikelihood(), new MethodOfMoments(), new LeastSquares(), new ModifiedMoments()),
                    ShiftedRayleighEstimators.ALL.stream())
            .toList();

    private Estimators() {}
}
