package fuzzylife.estimator;

import fuzzylife.bayes.Bayes;
import fuzzylife.estimate.Procedure;
import java.util.List;
import java.util.stream.Stream;

/** The built-in estimators. */
public final class Estimators {
    public static final List<Procedure> BUILT_IN = Stream.<List<? extends Procedure>>of(
                    List.of(new MaximumLikelihood(), new MethodOfMoments(), Distances.LEAST_SQUARES),
                    Distances.OTHERS,
                    List.of(Bayes.UNCONFIGURED, Bayes.AVERAGED, new ModifiedMoments()),
                    ShiftedRayleighEstimators.ALL)
            .<Procedure>flatMap(List::stream)
            .toList();

    private Estimators() {}
}
