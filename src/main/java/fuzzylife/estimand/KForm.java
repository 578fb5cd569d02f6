package fuzzylife.estimand;

/** Where the factor K goes in a fuzzy reliability. */
public enum KForm {
    /** S(t)^K. */
    HAZARD,
    /** S(t)^(1/K). */
    INVERSE_HAZARD,
    /** S(t / K). */
    TIME;

    double time(double time, double k) {
        return this == TIME ? time / k : time;
    }

    double power(double k) {
        return this == HAZARD ? k : this == INVERSE_HAZARD ? 1 / k : 1;
    }
}
