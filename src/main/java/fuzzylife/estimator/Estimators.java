package fuzzylife.estimator;

import fuzzylife.bayes.Bayes;
import fuzzylife.estimate.Procedure;
import java.util.List;
import java.util.stream.Stream;

/** The built-in estimators. */
public final class Estimators {
    public static final List<Procedure> BUILT_IN = Stream.<Procedure>concat(
                    Stream.of(
                            new MaximumLikelihood(),
                            new MethodOfMoments(),
                            new LeastSquares(),
                            Bayes.UNCONFIGURED,
                            new ModifiedMoments()),
                    ShiftedRayleighEstimators.ALL.stream())
            .toList();

    private Estimators() {}
}
