package fuzzylife.analysis;

import fuzzylife.bayes.Bayes;
import fuzzylife.cut.CutBounds;
import fuzzylife.estimand.Target;
import fuzzylife.estimate.Estimator;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.family.Domain;
import fuzzylife.family.Model;

/** The kinds of interval. */
public enum Interval {
    WALD("mle", "estimate plus or minus z standard errors"),
    LOG_WALD("mle", "the same on ln for a positive parameter, and on ln(-ln R)"),
    PROFILE("mle", "inverts the likelihood ratio"),
    BOOTSTRAP("all but bayes", "percentiles of refits to resampled observations"),
    BCA("all but bayes", "the bootstrap, corrected for bias and skew"),
    CREDIBLE("bayes", "equal posterior tails"),
    HPD("bayes", "the shortest posterior interval"),
    CUT("all but bayes", "the estimator's range over the observations' delta-cuts"),
    CUT_BOUNDS("Shah's five", "the wider interval arithmetic of Shah, Shafiq and Zaman");

    private final String estimators;
    private final String description;

    Interval(String estimators, String description) {
        this.estimators = estimators;
        this.description = description;
    }

    public String estimators() {
        return estimators;
    }

    public String description() {
        return description;
    }

    public boolean isCut() {
        return this == CUT || this == CUT_BOUNDS;
    }

    public boolean isResampled() {
        return this == BOOTSTRAP || this == BCA;
    }

    /** Whether it rests on the likelihood being regular. */
    boolean isAsymptotic() {
        return this == WALD || this == LOG_WALD || this == PROFILE;
    }

    public boolean suits(Estimator estimator, Model model) {
        return switch (this) {
            case WALD, LOG_WALD, PROFILE -> estimator instanceof MaximumLikelihood;
            case CREDIBLE, HPD -> estimator instanceof Bayes;
            case BOOTSTRAP, BCA -> estimator instanceof PointEstimator;
            case CUT -> estimator instanceof PointEstimator && !model.hasCauses();
            case CUT_BOUNDS -> !model.hasCauses() && estimator.name().equals(CutBounds.ESTIMATORS.get(model.name()));
        };
    }

    /** Whether it is valid, and offered, for a target. */
    public boolean covers(Target target) {
        if (isAsymptotic()) {
            return target.domain() != Domain.THRESHOLD;
        }
        return this == CUT_BOUNDS ? target.kind() == Target.Kind.PARAMETER : this != CUT || !target.isLife();
    }
}
