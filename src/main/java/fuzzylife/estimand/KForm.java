package fuzzylife.estimand;

import fuzzylife.expression.Expression;

/** Where the factor K goes in a fuzzy reliability. */
public enum KForm {
    /** S(t)^K. */
    HAZARD,
    /** S(t)^(1/K). */
    INVERSE_HAZARD,
    /** S(t / K). */
    TIME;

    Expression reliability(LawOf law, Expression time, double k) {
        Expression hazard = switch (this) {
            case HAZARD -> law.cumulativeHazard(time).times(k);
            case INVERSE_HAZARD -> law.cumulativeHazard(time).times(1 / k);
            case TIME -> law.cumulativeHazard(time.times(1 / k));
        };
        return hazard.negate().exp();
    }
}
