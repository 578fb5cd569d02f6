package fuzzylife.estimate;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Strata;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Why there is no estimate or no interval.
 *
 * @param reason a short, stable name for the failures table
 * @param explanation the same in a user's words
 */
@API(status = STABLE, since = "1.0")
public record Failure(String reason, String explanation) {
    /** What the reason begins with when an estimator threw. */
    public static final String ERROR = "error-";

    public static final Failure ALL_CENSORED =
            new Failure("all-censored", "no unit has failed, so ever longer lives fit the data ever better");
    public static final Failure ALL_AT_ZERO = new Failure(
            "all-at-zero", "every unit may have failed at once, so ever shorter lives fit the data ever better");
    public static final Failure COMMON_POINT = new Failure(
            "common-point",
            "all the observations share a point in time, and a law squeezed ever closer to that point fits them ever"
                    + " better; try a family of one parameter, or hold a parameter fixed");
    public static final Failure ONLY_FAILURE_LAST = new Failure(
            "only-failure-last",
            "the only failure time comes after every censored time, and a law squeezed ever closer to it fits ever"
                    + " better; try a family of one parameter, or hold a parameter fixed");
    public static final Failure ZERO_TIME = new Failure(
            "zero-time",
            "this family cannot take an exact time of 0; record it as an interval, from 0 to the least time that could"
                    + " have been measured");
    public static final Failure BELOW_THRESHOLD =
            new Failure("below-threshold", "a unit failed before the location at which this family's lifetimes begin");
    public static final Failure NO_MAXIMUM = new Failure(
            "no-finite-maximum",
            "the fit keeps improving as a parameter goes to zero or infinity, so it has no best value");
    public static final Failure NOT_CONVERGED =
            new Failure("not-converged", "the search did not settle within its budget of steps");

    @API(status = INTERNAL)
    public static final Failure NO_START = new Failure(
            "no-start",
            "the family's formula has no finite value for these data at any start that was tried;"
                    + " give it a start of its own");

    public static final Failure CENSORED_DATA = new Failure(
            "censored-data",
            "this estimator needs a failure time for every unit, and some are censored; use mle, mps, moments or bayes");
    public static final Failure NO_SOLUTION =
            new Failure("no-solution", "no member of this family was found that matches the data's moments");
    public static final Failure OUT_OF_RANGE = new Failure(
            "out-of-range", "the estimator's formula gives no admissible value; the data have too few distinct times");
    public static final Failure NO_STANDARD_ERROR =
            new Failure("no-standard-error", "the observed information gives no standard error");
    public static final Failure TOO_FEW_RESAMPLES =
            new Failure("too-few-resamples", "more than half of the resamples gave no estimate");

    @API(status = INTERNAL)
    public static final Failure NO_VALUE_AT_RESAMPLES =
            new Failure("no-value-at-resamples", "a target has no value at some of the resampled estimates");

    public static final Failure ONE_SIDED_RESAMPLES =
            new Failure("one-sided-resamples", "the resampled estimates all lie on one side of the estimate");
    public static final Failure POSTERIOR_UNRESOLVED = new Failure(
            "posterior-unresolved",
            "the posterior is too wide or too irregular to integrate; use firmer priors or the mcmc sampler");
    public static final Failure NO_POSTERIOR =
            new Failure("no-posterior", "the data are impossible under every parameter value tried within the priors");
    public static final Failure NO_UPPER_END = new Failure(
            "no-upper-end", "cuts need a finite upper end for every observation, and some are right-censored");

    @API(status = INTERNAL)
    public static final String NOT_A_LAW = "not-a-law";

    @API(status = INTERNAL)
    public static Failure notALaw(String fault) {
        return new Failure(NOT_A_LAW, "the best fit is not admissible: " + fault);
    }

    public static Failure causeUnseen(int cause) {
        return new Failure(
                "no-failure-of-cause" + cause,
                "no unit failed by cause " + cause
                        + ", so ever longer lives fit it ever better; bayes can still estimate it");
    }

    /** The failure of an estimator that takes only these features, if the data have another; else null. */
    @API(status = INTERNAL)
    public static @Nullable Failure ifBeyond(Set<Feature> taken, Strata data) {
        for (int stratum = 0; stratum < data.size(); stratum++) {
            Feature feature = data.get(stratum).featureOutside(taken);
            if (feature != null) {
                return feature == Feature.CENSORED
                        ? CENSORED_DATA
                        : new Failure(
                                "cannot-take-" + feature.words().replace(' ', '-'),
                                "this estimator cannot take " + feature.words() + "; use mle");
            }
        }
        return null;
    }

    /** The same failure, with the sample named if the model has several. */
    @API(status = INTERNAL)
    public Failure in(Stratum stratum) {
        return stratum.name().isEmpty()
                ? this
                : new Failure(reason, "in the " + stratum.name() + " sample, " + explanation);
    }

    /** An estimator threw. The study goes on, and {@code replay} shows the message. */
    @API(status = INTERNAL)
    public static Failure thrown(RuntimeException exception) {
        return new Failure(ERROR + exception.getClass().getSimpleName(), "the estimator failed: " + exception);
    }
}
