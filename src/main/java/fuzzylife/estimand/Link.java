package fuzzylife.estimand;

import fuzzylife.expression.Expression;
import fuzzylife.family.Domain;
import fuzzylife.numerics.Elementary;

/** The scale on which a target has no bounds. {@code log-wald} is symmetric on it, and searches move along it. */
public enum Link {
    IDENTITY,
    LOG,
    LOGIT,
    /** ln(-ln R), for a reliability. */
    LOG_HAZARD,
    /** ln(-ln(1 - F)), for a probability of failure. */
    LOG_HAZARD_OF_FAILURE;

    static Link of(Domain domain) {
        return switch (domain) {
            case POSITIVE -> LOG;
            case UNIT -> LOGIT;
            case REAL, THRESHOLD -> IDENTITY;
        };
    }

    /** The link of the narrowest range that an expression is sure to lie in, judged by its form. */
    static Link of(Expression value) {
        if (isReliability(value)) {
            return LOG_HAZARD;
        }
        return isReliability(Expression.ONE.minus(value))
                ? LOG_HAZARD_OF_FAILURE
                : value.isNeverNegative() ? LOG : IDENTITY;
    }

    private static boolean isReliability(Expression value) {
        return value.isNeverNegative() && value.log().isNeverPositive();
    }

    Expression apply(Expression value) {
        return switch (this) {
            case IDENTITY -> value;
            case LOG -> value.log();
            case LOGIT -> Domain.UNIT.link(value);
            case LOG_HAZARD -> value.log().negate().log();
            case LOG_HAZARD_OF_FAILURE -> LOG_HAZARD.apply(Expression.ONE.minus(value));
        };
    }

    public double unlink(double linked) {
        return switch (this) {
            case IDENTITY -> linked;
            case LOG -> Elementary.exp(linked);
            case LOGIT -> Domain.UNIT.unlink(linked);
            case LOG_HAZARD -> Elementary.exp(-Elementary.exp(linked));
            case LOG_HAZARD_OF_FAILURE -> -Elementary.expm1(-Elementary.exp(linked));
        };
    }

    /** The logarithm of a value, even of one that has underflowed or overflowed. */
    public double logarithm(double value, double linked) {
        return switch (this) {
            case LOG -> linked;
            case LOG_HAZARD -> -Elementary.exp(linked);
            case LOGIT, LOG_HAZARD_OF_FAILURE -> value == 0 ? linked : Elementary.log(value);
            case IDENTITY -> Elementary.log(value);
        };
    }

    /** Whether its values are probabilities. */
    public boolean isOfProbability() {
        return this != IDENTITY && this != LOG;
    }

    /** |d value / d link|. */
    public double slope(double value, double linked) {
        return switch (this) {
            case IDENTITY -> 1;
            case LOG -> value;
            case LOGIT -> value * (1 - value);
            case LOG_HAZARD -> value * Elementary.exp(linked);
            case LOG_HAZARD_OF_FAILURE -> Elementary.exp(linked - Elementary.exp(linked));
        };
    }

    /** Whether the value falls as the link rises. */
    public boolean falls() {
        return this == LOG_HAZARD;
    }
}
