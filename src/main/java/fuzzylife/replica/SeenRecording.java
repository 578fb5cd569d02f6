package fuzzylife.replica;

import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Order;
import fuzzylife.observe.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The way of recording that a sample's own rows show.
 *
 * @param words completes "resamples were recorded"
 * @param isSure false if it only imitates the rows
 */
record SeenRecording(Scheme.Recorder recorder, String words, boolean isSure) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Corners this near, as a share of their row's size, are taken as equal. Files hold rounded numbers. */
    private static final double CELL_TOLERANCE = 1e-6;

    private static final double FACTOR_TOLERANCE = 0.01;

    static SeenRecording of(Sample sample) {
        // The different fuzzy numbers in rising order, less plain censoring times.
        double[][] rows = IntStream.range(0, sample.size())
                .filter(row -> !sample.isCensored(row) || sample.lower(row) < sample.coreLower(row))
                .mapToObj(row ->
                        List.of(sample.lower(row), sample.coreLower(row), sample.coreUpper(row), sample.upper(row)))
                .distinct()
                .map(corners -> corners.stream().mapToDouble(corner -> corner).toArray())
                .sorted(Comparator.comparingDouble(SeenRecording::middle))
                .toArray(double[][]::new);
        if (!sample.anyFuzzy()) {
            return new SeenRecording((time, stream, out) -> out.setExact(time), "exactly", true);
        }
        return !sample.anyExact() && isGrid(rows)
                ? grid(rows[0])
                : !sample.anyExact() && isPartition(rows) ? partition(rows) : borrowed(rows);
    }

    private static double middle(double[] row) {
        return (row[1] + row[2]) / 2;
    }

    private static boolean isGrid(double[][] rows) {
        double width = rows[0][3] - rows[0][0];
        return Arrays.stream(rows).allMatch(row -> {
            double cells = Math.rint((row[0] - rows[0][0]) / width);
            return IntStream.range(0, Sample.CORNERS)
                    .allMatch(i -> Math.abs(row[i] - rows[0][i] - cells * width) <= CELL_TOLERANCE * width);
        });
    }

    private static SeenRecording grid(double[] first) {
        double width = first[3] - first[0];
        return new SeenRecording(
                (time, stream, out) -> out.setCell(
                        first[0] + Math.floor((time - first[0]) / width) * width,
                        width,
                        (first[1] - first[0]) / width,
                        (first[2] - first[0]) / width),
                "in the data's cells of width " + Decimals.rounded(width, 6),
                true);
    }

    /** Whether no two memberships sum to more than 1, and most meet their neighbours. */
    private static boolean isPartition(double[][] rows) {
        IntPredicate meets = i -> rows[i - 1][2] == rows[i][0] && rows[i - 1][3] == rows[i][1];
        return IntStream.range(1, rows.length).allMatch(i -> meets.test(i) || rows[i - 1][3] <= rows[i][0])
                && 2 * IntStream.range(1, rows.length).filter(meets).count() >= rows.length - 1;
    }

    /** A lifetime takes a set with the chance of its membership. What lies between the sets makes sets of its own. */
    private static SeenRecording partition(double[][] rows) {
        List<double[]> sets = new ArrayList<>();
        double[] before = {0, 0, 0, 0};
        for (double[] row : rows) {
            if (before[3] <= row[0] && before[2] < row[1]) {
                sets.add(new double[] {before[2], before[3], row[0], row[1]});
            }
            sets.add(row);
            before = row;
        }
        if (before[3] < INFINITY) {
            sets.add(new double[] {before[2], before[3], INFINITY, INFINITY});
        }
        double[] ends = sets.stream().mapToDouble(set -> set[3]).toArray();
        double[][] corners = sets.toArray(double[][]::new);
        return new SeenRecording(
                (time, stream, out) -> {
                    int first = Order.countBelow(ends, time);
                    if (stream.uniform() >= set(corners[first], out).membership(time)
                            && time > 0
                            && first + 1 < ends.length) {
                        set(corners[first + 1], out);
                    }
                },
                "in the classes that the data's rows make up",
                true);
    }

    private static Trapezoid set(double[] row, Trapezoid out) {
        return out.set(row[0], row[1], row[2], row[3]);
    }

    /**
     * The power of the time with which the rows widen, by least squares in logarithms: 0 for fixed spreads, 1 for
     * factors.
     */
    private static double growth(double[][] rows) {
        List<double[]> wide = Arrays.stream(rows).filter(row -> row[0] < row[3]).toList();
        double centre = wide.stream()
                .mapToDouble(row -> Elementary.log(middle(row)))
                .average()
                .orElse(0);
        double products = 0;
        double squares = 0;
        for (double[] row : wide) {
            double x = Elementary.log(middle(row)) - centre;
            products += x * Elementary.log((row[3] - row[0]) / (wide.get(0)[3] - wide.get(0)[0]));
            squares += x * x;
        }
        return squares > 0 ? Math.max(0, Math.min(1, products / squares)) : 1;
    }

    /** A lifetime takes the spreads of one of the nearest third of the rows, and lies at a random point of its core. */
    private static SeenRecording borrowed(double[][] all) {
        double[][] rows = Arrays.stream(all)
                .filter(row -> row[3] < INFINITY && row[1] > 0)
                .toArray(double[][]::new);
        double[][] donors = rows.length == 0 ? new double[][] {{1, 1, 1, 1}} : rows;
        double[] middles =
                Arrays.stream(donors).mapToDouble(SeenRecording::middle).toArray();
        // Rows that begin at zero stand for a limit below which times were not measured.
        double[][] limits = Arrays.stream(all)
                .filter(row -> row[3] < INFINITY && row[1] <= 0)
                .toArray(double[][]::new);
        double[] limit = limits.length == 0 ? new double[] {0, 0, -INFINITY, 0} : limits[(limits.length - 1) / 2];
        boolean alike = rows.length + limits.length == all.length
                && limits.length <= 1
                && limit[2] <= middles[0]
                && Arrays.stream(donors)
                        .allMatch(row -> row[1] == row[2]
                                && IntStream.of(0, 3)
                                        .allMatch(i -> Math.abs(row[i] / row[1] - donors[0][i] / donors[0][1])
                                                <= FACTOR_TOLERANCE));
        double growth = growth(donors);
        int window = (donors.length + 2) / 3;
        return new SeenRecording(
                (time, stream, out) -> {
                    if (time <= limit[2]) {
                        set(limit, out);
                        return;
                    }
                    int first =
                            Math.max(0, Math.min(donors.length - window, Order.countBelow(middles, time) - window / 2));
                    double[] donor = donors[first + (int) stream.below(window)];
                    double point = donor[1] + stream.uniform() * (donor[2] - donor[1]);
                    double stretch = Elementary.pow(Math.max(Double.MIN_NORMAL, time) / point, growth);
                    DoubleUnaryOperator moved = corner -> Math.max(0, time) + stretch * (corner - point);
                    out.set(
                            moved.applyAsDouble(donor[0]),
                            moved.applyAsDouble(donor[1]),
                            moved.applyAsDouble(donor[2]),
                            moved.applyAsDouble(donor[3]));
                },
                alike
                        ? "with the spreads and limits that all the data's rows share"
                        : "with spreads borrowed from the data's rows",
                alike);
    }
}
