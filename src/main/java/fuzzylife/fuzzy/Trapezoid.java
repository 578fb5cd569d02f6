package fuzzylife.fuzzy;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * A fuzzy number whose membership rises from {@code lower} to 1 at {@code coreLower} and falls from {@code coreUpper}
 * to {@code upper}. It is mutable so that a recording scheme can fill one over and over.
 */
@API(status = STABLE, since = "1.0")
public final class Trapezoid {
    double lower;
    double coreLower;
    double coreUpper;
    double upper;

    public Trapezoid set(double newLower, double newCoreLower, double newCoreUpper, double newUpper) {
        lower = newLower;
        coreLower = newCoreLower;
        coreUpper = newCoreUpper;
        upper = newUpper;
        return this;
    }

    public Trapezoid setExact(double time) {
        return set(time, time, time, time);
    }

    /** Known only to exceed {@code time}. */
    public Trapezoid setCensored(double time) {
        return set(time, time, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The cell from {@code start} of this {@code width}, with its core between two shares of the width. */
    public Trapezoid setCell(double start, double width, double coreFrom, double coreTo) {
        return set(start, start + coreFrom * width, start + coreTo * width, start + width);
    }

    /** Whether these are a valid {@code coreFrom} and {@code coreTo} for {@link #setCell}. */
    @API(status = INTERNAL)
    public static boolean isCore(double... shares) {
        return shares.length == 2 && 0 <= shares[0] && shares[0] <= shares[1] && shares[1] <= 1;
    }

    public double lower() {
        return lower;
    }

    public double coreLower() {
        return coreLower;
    }

    public double coreUpper() {
        return coreUpper;
    }

    public double upper() {
        return upper;
    }

    public double membership(double time) {
        if (time < lower || time > upper) {
            return 0;
        }
        if (time < coreLower) {
            return (time - lower) / (coreLower - lower);
        }
        return time <= coreUpper ? 1 : (upper - time) / (upper - coreUpper);
    }

    /** The centre of the area under the membership function from zero on. The upper end must be finite. */
    public double centroid() {
        return centroidFrom(0);
    }

    /** The same from a later time on. */
    @API(status = INTERNAL)
    public double centroidFrom(double time) {
        double origin = Math.max(lower, time);
        double area = 0;
        double moment = 0;
        double from = 0;
        double height = membership(origin);
        for (int piece = 0; piece < 3; piece++) {
            double to = (piece == 0 ? coreLower : piece == 1 ? coreUpper : upper) - origin;
            if (to > from) {
                double next = piece == 2 ? 0 : 1;
                area += (to - from) * (height + next) / 2;
                moment += (to - from) * (height * (2 * from + to) + next * (from + 2 * to)) / 6;
                from = to;
                height = next;
            }
        }
        return area > 0 ? origin + moment / area : origin;
    }
}
