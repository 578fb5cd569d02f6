package fuzzylife.observe;

import fuzzylife.fuzzy.Trapezoid;

/** The one number that an analyst takes for a fuzzy record. */
public enum Defuzzify {
    LOWER,
    CENTROID,
    UPPER;

    /** A record with no upper end has neither centroid nor upper foot, so the start of its core stands in. */
    double of(Trapezoid number) {
        if (this == LOWER) {
            return Math.max(number.lower(), 0);
        }
        if (number.upper() == Double.POSITIVE_INFINITY) {
            return number.coreLower();
        }
        return this == UPPER ? number.upper() : number.centroid();
    }
}
