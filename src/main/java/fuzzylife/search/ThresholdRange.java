package fuzzylife.search;

import fuzzylife.family.Support;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;

/**
 * What the data say of a free threshold.
 *
 * @param flatBelow below this time the likelihood does not depend on it
 * @param edge where the earliest failure's membership begins
 * @param greatest where the earliest failure's membership ends; no later threshold is possible
 * @param gap how far a threshold usually lies below the earliest failure, where the density jumps
 * @param rugged whether the likelihood has a kink at each of many entry times, and so may have several maxima
 * @param mayPeakAtEdge whether density and membership both jump there, which often makes the edge the maximum
 */
record ThresholdRange(
        int coordinate,
        double flatBelow,
        double edge,
        double greatest,
        double gap,
        boolean rugged,
        boolean mayPeakAtEdge) {
    static ThresholdRange of(int coordinate, Support support, Sample sample, double spread) {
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
        boolean rugged = support.jumps() && sample.has(Feature.LATE_ENTRY) && edge < sample.leastUpper();
        return new ThresholdRange(
                coordinate,
                flatBelow,
                edge,
                sample.leastUpper(),
                spread / sample.total(),
                rugged,
                abrupt && support.jumps());
    }

    /** For a threshold that two samples share. */
    ThresholdRange and(ThresholdRange other) {
        ThresholdRange earlier = other.edge < edge ? other : this;
        return new ThresholdRange(
                coordinate,
                Math.min(flatBelow, other.flatBelow),
                earlier.edge,
                Math.min(greatest, other.greatest),
                1 / (1 / gap + 1 / other.gap),
                rugged || other.rugged,
                earlier.mayPeakAtEdge);
    }

    ThresholdRange at(int otherCoordinate) {
        return new ThresholdRange(otherCoordinate, flatBelow, edge, greatest, gap, rugged, mayPeakAtEdge);
    }
}
