package fuzzylife.api;

import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.input.DataBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** One lifetime as it was recorded, for {@link Observations#of}. It is immutable. */
@API(status = STABLE, since = "1.1")
public final class Observation {
    private static final long MOST_UNITS = 1_000_000_000_000L;

    private final double[] corners;
    private final long count;
    private final String cause;
    private final double entry;

    private Observation(double[] corners, long count, String cause, double entry) {
        this.corners = corners;
        this.count = count;
        this.cause = cause;
        this.entry = entry;
    }

    /**
     * One to four rising numbers: a time, an interval, a triangle or a trapezoid. An infinite upper end is
     * right-censoring.
     */
    public static Observation of(double... corners) {
        return new Observation(corners.clone(), 1, "", 0);
    }

    /** A unit that was still working at this time. */
    public static Observation censored(double time) {
        return of(time, Double.POSITIVE_INFINITY);
    }

    /** The same for this many units. */
    public Observation withCount(long units) {
        return new Observation(corners, units, cause, entry);
    }

    /** The same with its cause of failure. Where some failures have one, the cause of any other is unknown: masked. */
    public Observation withCause(String label) {
        return new Observation(corners, count, label.strip(), entry);
    }

    /** The same for a unit that came under watch at this age, and would not have been seen had it failed before. */
    public Observation withEntry(double age) {
        return new Observation(corners, count, cause, age);
    }

    /** Returns what is wrong with it, or null. */
    @Nullable
    String addTo(DataBuilder builder) {
        int last = corners.length - 1;
        boolean rising = IntStream.range(0, last).allMatch(i -> corners[i] <= corners[i + 1]);
        if (last < 0
                || last > 3
                || !rising
                || !Double.isFinite(corners[0])
                || corners[last] < 0
                || (last == 1 && corners[0] < 0 && Double.isInfinite(corners[1]))
                || (corners[last] == 0 && corners[0] < 0)) {
            return "it must be one to four rising times, not " + Arrays.toString(corners);
        }
        if (count < 0 || count > MOST_UNITS) {
            return "its count must be from 0 to 1e12, not " + count;
        }
        double coreLower = last > 1 && Double.isFinite(corners[1]) ? corners[1] : corners[0];
        Trapezoid number = new Trapezoid()
                .set(
                        corners[0],
                        coreLower,
                        last > 1 && Double.isFinite(corners[last]) ? corners[last - 1] : corners[last],
                        corners[last]);
        if (!cause.isEmpty() && Double.isInfinite(number.upper()) && number.lower() == coreLower) {
            return "it is censored, and so has no cause of failure";
        }
        String fault = DataBuilder.entryFault(number, entry);
        return fault != null || count == 0 ? fault : builder.add(number, (double) count, cause, entry);
    }
}
