package fuzzylife.search;

import fuzzylife.family.Support;
import fuzzylife.fuzzy.Sample;

/**
 * What the data say of a free threshold.
 *
 * @param flatBelow below this time the likelihood does not depend on it
 * @param edge where the earliest failure's membership begins
 * @param greatest where the earliest failure's membership ends; no later threshold is possible
 * @param mayPeakAtEdge whether density and membership both jump there, which often makes the edge the maximum
 */
record ThresholdRange(int coordinate, double flatBelow, double edge, double greatest, boolean mayPeakAtEdge) {
    static ThresholdRange of(int coordinate, Support support, Sample sample) {
        double edge = Double.POSITIVE_INFINITY;
        double earliestEntry = Double.POSITIVE_INFINITY;
        boolean abrupt = false;
        for (int row = 0; row < sample.size(); row++) {
            double entry = sample.entry(row);
            double start = sample.lower(row) > entry ? sample.lower(row) : entry;
            earliestEntry = entry < earliestEntry ? entry : earliestEntry;
            if (start < edge && !sample.isCensored(row)) {
                edge = start;
                abrupt = sample.lower(row) < entry || sample.lower(row) == sample.coreLower(row);
            }
        }
        // The built-in density that jumps is the exponential, which forgets all that came before a unit entered.
        double flatBelow = support.jumps() && earliestEntry > 0 ? earliestEntry : Double.NEGATIVE_INFINITY;
        return new ThresholdRange(coordinate, flatBelow, edge, sample.leastUpper(), abrupt && support.jumps());
    }

    /** For a threshold that two samples share. */
    ThresholdRange and(ThresholdRange other) {
        ThresholdRange earlier = other.edge < edge ? other : this;
        return new ThresholdRange(
                coordinate,
                Math.min(flatBelow, other.flatBelow),
                earlier.edge,
                Math.min(greatest, other.greatest),
                earlier.mayPeakAtEdge);
    }

    ThresholdRange at(int otherCoordinate) {
        return new ThresholdRange(otherCoordinate, flatBelow, edge, greatest, mayPeakAtEdge);
    }
}
