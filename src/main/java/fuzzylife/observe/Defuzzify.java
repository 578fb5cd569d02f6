package fuzzylife.observe;

import fuzzylife.fuzzy.Trapezoid;

/** The one number that an analyst takes for a fuzzy record. */
public enum Defuzzify {
    LOWER,
    CENTROID,
    UPPER;

    /**
     * Membership before the unit's entry is ignored. A record with no upper end has neither centroid nor upper foot, so
     * the start of its core stands in.
     */
    public double of(Trapezoid number, double entry) {
        if (this == LOWER) {
            return Math.max(number.lower(), entry);
        }
        if (number.upper() == Double.POSITIVE_INFINITY) {
            return Math.max(number.coreLower(), entry);
        }
        return this == UPPER ? number.upper() : number.centroidFrom(entry);
    }
}
