package fuzzylife.goodness;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where the non-parametric maximum of the fuzzy likelihood can put mass, and each row's membership there.
 *
 * <p>Memberships are piecewise linear and bend downward only at the ends of their cores, so mass lies at those ends.
 * Where no membership slopes, it lies anywhere between the start of a core and the next end of one: Turnbull's
 * innermost intervals. An entry counts as an end (Frydman, 1994).
 */
final class Places {
    /** Visits the change of a row's membership from one of some places to the next. */
    interface Change {
        void accept(int row, int index, double change);
    }

    /** The ends of each place, which are equal for a point. The last may be endless. */
    final double[] from;

    final double[] to;

    private final Sample sample;

    /** For each row, the first place under watch, and the first at or beyond each of its four corners. */
    private final int[][] firsts;

    Places(Sample sample) {
        this.sample = sample;
        int rows = sample.size();
        double[] starts = IntStream.range(0, rows).mapToDouble(this::coreStart).toArray();
        double[] ends = IntStream.range(0, rows)
                .mapToDouble(row -> Math.max(starts[row], sample.coreUpper(row)))
                .toArray();
        DoubleStream entries = IntStream.range(0, rows)
                .filter(row -> sample.entry(row) > 0)
                .mapToDouble(row -> Math.nextDown(watchStart(row)));
        List<double[]> found = find(
                Arrays.stream(starts).sorted().toArray(),
                DoubleStream.concat(Arrays.stream(ends), entries).sorted().toArray());
        from = found.stream().mapToDouble(place -> place[0]).toArray();
        to = found.stream().mapToDouble(place -> place[1]).toArray();
        firsts = new int[rows][];
        Arrays.setAll(firsts, row -> new int[] {
            Order.countBelow(to, watchStart(row)),
            Order.countBelow(
                    to,
                    sample.lower(row) < sample.coreLower(row)
                            ? Math.max(watchStart(row), Math.nextUp(sample.lower(row)))
                            : starts[row]),
            Order.countBelow(to, starts[row]),
            sample.isCensored(row) ? to.length : Order.countBelow(to, Math.nextUp(ends[row])),
            sample.isCensored(row)
                    ? to.length
                    : Order.countBelow(to, Math.max(Math.nextUp(ends[row]), sample.upper(row)))
        });
    }

    /**
     * For each place, where the steepest of the edges that rise to it begins. That is the place itself if one is sharp.
     */
    double[] feetBelow() {
        return feet(
                from,
                2,
                0,
                this::coreStart,
                row -> sample.lower(row) < sample.coreLower(row)
                        ? Math.max(sample.entry(row), sample.lower(row))
                        : coreStart(row));
    }

    /** For each place, where the steepest of the edges that fall from it ends. */
    double[] feetAbove() {
        return feet(to, 3, -1, sample::coreUpper, sample::upper);
    }

    private double[] feet(double[] ends, int corner, int offset, IntToDoubleFunction top, IntToDoubleFunction foot) {
        double[] feet = ends.clone();
        BitSet seen = new BitSet();
        for (int row = 0; row < sample.size(); row++) {
            int place = firsts[row][corner] + offset;
            double time = foot.applyAsDouble(row);
            if (top.applyAsDouble(row) == ends[place]
                    && (!seen.get(place) || Math.abs(time - ends[place]) < Math.abs(feet[place] - ends[place]))) {
                feet[place] = time;
                seen.set(place);
            }
        }
        return feet;
    }

    /** A unit is at risk only after its entry, unless it failed at that very time. */
    private double watchStart(int row) {
        double entry = sample.entry(row);
        return entry > 0 && sample.upper(row) > entry ? Math.nextUp(entry) : entry;
    }

    /** An interval is open on the left, so a unit censored at a failure's time outlives that failure. */
    private double coreStart(int row) {
        double start = sample.coreLower(row);
        boolean open = start > 0 && sample.lower(row) == start && sample.coreUpper(row) > start;
        return Math.max(watchStart(row), open ? Math.nextUp(start) : start);
    }

    private List<double[]> find(double[] starts, double[] ends) {
        double[] slopeStarts = slopeEnds(0);
        double[] slopeEnds = slopeEnds(1);
        double[] marks = DoubleStream.concat(Arrays.stream(starts), Arrays.stream(ends))
                .sorted()
                .distinct()
                .toArray();
        IntPredicate isStart = i -> Arrays.binarySearch(starts, marks[i]) >= 0;
        IntPredicate isEnd = i -> Arrays.binarySearch(ends, marks[i]) >= 0;
        IntPredicate slopesBefore = i -> i > 0
                && Order.countBelow(slopeStarts, marks[i]) > Order.countBelow(slopeEnds, Math.nextUp(marks[i - 1]));
        List<double[]> places = new ArrayList<>();
        for (int i = 0; i < marks.length; i++) {
            boolean start = isStart.test(i);
            if (start ? isEnd.test(i) || slopesBefore.test(i + 1) : slopesBefore.test(i)) {
                places.add(new double[] {marks[Double.isInfinite(marks[i]) ? i - 1 : i], marks[i]});
            } else if (!start && i > 0 && isStart.test(i - 1) && !isEnd.test(i - 1)) {
                places.add(new double[] {marks[i - 1], marks[i]});
            }
        }
        return places;
    }

    /** The sorted starts (0) or ends (1) of all sloping edges. */
    private double[] slopeEnds(int side) {
        return IntStream.range(0, 2 * sample.size())
                .filter(edge -> sample.corner(2 * (edge % 2))[edge / 2] < sample.corner(2 * (edge % 2) + 1)[edge / 2])
                .mapToDouble(edge -> sample.corner(2 * (edge % 2) + side)[edge / 2])
                .sorted()
                .toArray();
    }

    int size() {
        return to.length;
    }

    int firstWatched(int row) {
        return firsts[row][0];
    }

    /** The last place at which a row's membership is highest. */
    int lastOfCore(int row) {
        return firsts[row][3] - 1;
    }

    double membership(int row, int place) {
        return place < firsts[row][1] || place >= firsts[row][4] ? 0 : sample.membership(row, to[place]);
    }

    /** Visits every change along some places, in rising order. Before the first of them a membership counts as 0. */
    void forEachChange(int[] chosen, Change visitor) {
        int[] ranks = new int[size() + 1];
        for (int place = 0, rank = 0; place < size(); place++) {
            rank += rank < chosen.length && chosen[rank] == place ? 1 : 0;
            ranks[place + 1] = rank;
        }
        for (int row = 0; row < sample.size(); row++) {
            int coreStart = ranks[firsts[row][2]];
            int coreEnd = ranks[firsts[row][3]];
            int last = Math.min(chosen.length - 1, ranks[firsts[row][4]]);
            double before = 0;
            for (int i = ranks[firsts[row][1]]; i <= last; i = i >= coreStart && i < coreEnd ? coreEnd : i + 1) {
                double membership = membership(row, chosen[i]);
                if (membership != before) {
                    visitor.accept(row, i, membership - before);
                }
                before = membership;
            }
        }
    }
}
