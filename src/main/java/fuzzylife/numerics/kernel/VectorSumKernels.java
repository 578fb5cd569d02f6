package fuzzylife.numerics.kernel;

import static fuzzylife.numerics.kernel.Kernels.LANES;
import static fuzzylife.numerics.kernel.Vectors.SPECIES;
import static fuzzylife.numerics.kernel.Vectors.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

final class VectorSumKernels extends SumKernels {
    private static final double[] INDICES = {0, 1, 2, 3, 4, 5, 6, 7};
    /** The entries that one part of the three rank sums takes. */
    private static final int PART = 3 * LANES;

    @Override
    public double dot(View a, View b, int count) {
        int whole = count & -LANES;
        double[] lanes = Vectors.LANE_SUMS.get();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            dotInLanes(a, b, lane, whole, lanes);
        }
        return dotOfRest(a, b, whole, count, totalOfLanes(lanes, 0));
    }

    private static void dotInLanes(View a, View b, int lane, int whole, double[] lanes) {
        double[] first = a.column;
        double[] second = b.column;
        var aScale = DoubleVector.broadcast(SPECIES, a.scale);
        var aOffset = DoubleVector.broadcast(SPECIES, a.offset);
        var bScale = DoubleVector.broadcast(SPECIES, b.scale);
        var bOffset = DoubleVector.broadcast(SPECIES, b.offset);
        var sum = DoubleVector.broadcast(SPECIES, 0.0);
        for (int i = lane; i < whole; i += LANES) {
            sum = DoubleVector.fromArray(SPECIES, first, i)
                    .fma(aScale, aOffset)
                    .fma(DoubleVector.fromArray(SPECIES, second, i).fma(bScale, bOffset), sum);
        }
        sum.intoArray(lanes, lane);
    }

    /** Three at a time, whose additions overlap. */
    @Override
    public void addDots(double[] weights, View[] views, int count, double[] totals) {
        int whole = count & -LANES;
        double[] lanes = Vectors.LANE_SUMS.get();
        int k = 0;
        for (; k + 3 <= totals.length; k += 3) {
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                threeDotsInLanes(weights, views[k], views[k + 1], views[k + 2], lane, whole, lanes);
            }
            double first = totalOfLanes(lanes, 0);
            double second = totalOfLanes(lanes, LANES);
            double third = totalOfLanes(lanes, 2 * LANES);
            for (int i = whole; i < count; i++) {
                first = Math.fma(weights[i], views[k].get(i), first);
                second = Math.fma(weights[i], views[k + 1].get(i), second);
                third = Math.fma(weights[i], views[k + 2].get(i), third);
            }
            totals[k] += first;
            totals[k + 1] += second;
            totals[k + 2] += third;
        }
        addDots(weights, views, k, count, totals);
    }

    private static void threeDotsInLanes(
            double[] weights, View a, View b, View c, int lane, int whole, double[] lanes) {
        double[] aColumn = a.column;
        var aScale = DoubleVector.broadcast(SPECIES, a.scale);
        var aOffset = DoubleVector.broadcast(SPECIES, a.offset);
        double[] bColumn = b.column;
        var bScale = DoubleVector.broadcast(SPECIES, b.scale);
        var bOffset = DoubleVector.broadcast(SPECIES, b.offset);
        double[] cColumn = c.column;
        var cScale = DoubleVector.broadcast(SPECIES, c.scale);
        var cOffset = DoubleVector.broadcast(SPECIES, c.offset);
        var aSum = DoubleVector.broadcast(SPECIES, 0.0);
        var bSum = aSum;
        var cSum = aSum;
        for (int i = lane; i < whole; i += LANES) {
            var weight = DoubleVector.fromArray(SPECIES, weights, i);
            aSum = weight.fma(DoubleVector.fromArray(SPECIES, aColumn, i).fma(aScale, aOffset), aSum);
            bSum = weight.fma(DoubleVector.fromArray(SPECIES, bColumn, i).fma(bScale, bOffset), bSum);
            cSum = weight.fma(DoubleVector.fromArray(SPECIES, cColumn, i).fma(cScale, cOffset), cSum);
        }
        aSum.intoArray(lanes, lane);
        bSum.intoArray(lanes, LANES + lane);
        cSum.intoArray(lanes, 2 * LANES + lane);
    }

    @Override
    public void powerSums(double[] values, double centre, int count, double[] sums) {
        int whole = count & -LANES;
        double[] lanes = Vectors.LANE_SUMS.get();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            powerSumsInLanes(values, centre, lane, whole, lanes);
        }
        sums[0] = totalOfLanes(lanes, 0);
        sums[1] = totalOfLanes(lanes, LANES);
        sums[2] = totalOfLanes(lanes, 2 * LANES);
        sums[3] = totalOfLanes(lanes, 3 * LANES);
        if (whole < count) {
            addPowerSums(values, centre, whole, count, 1, sums);
        }
    }

    private static void powerSumsInLanes(double[] values, double centre, int lane, int whole, double[] lanes) {
        var first = DoubleVector.broadcast(SPECIES, 0.0);
        var second = first;
        var third = first;
        var fourth = first;
        for (int i = lane; i < whole; i += LANES) {
            var x = DoubleVector.fromArray(SPECIES, values, i).sub(centre);
            var square = x.mul(x);
            first = first.add(x);
            second = second.add(square);
            third = square.fma(x, third);
            fourth = square.fma(square, fourth);
        }
        first.intoArray(lanes, lane);
        second.intoArray(lanes, LANES + lane);
        third.intoArray(lanes, 2 * LANES + lane);
        fourth.intoArray(lanes, 3 * LANES + lane);
    }

    @Override
    public void sizeSums(double[] values, double centre, int count, double[] sums) {
        double[] lanes = Vectors.LANE_SUMS.get();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            sizeSumsInLanes(values, centre, lane, count & -LANES, lanes);
        }
        finishSizeSums(lanes, values, centre, count, sums);
    }

    private static void sizeSumsInLanes(double[] values, double centre, int lane, int whole, double[] lanes) {
        var index = DoubleVector.fromArray(SPECIES, INDICES, lane);
        var sum = DoubleVector.broadcast(SPECIES, 0.0);
        var first = sum;
        var greatest = DoubleVector.broadcast(SPECIES, -1.0);
        for (int i = lane; i < whole; i += LANES) {
            var size = DoubleVector.fromArray(SPECIES, values, i).sub(centre).abs();
            var isRecord = greatest.lt(size);
            sum = sum.add(size);
            first = first.blend(index, isRecord);
            greatest = greatest.blend(size, isRecord);
            index = index.add((double) LANES);
        }
        sum.intoArray(lanes, lane);
        greatest.intoArray(lanes, LANES + lane);
        first.intoArray(lanes, 2 * LANES + lane);
    }

    @Override
    public void addErrors(
            double[] values, double centre, double share, double sizeShare, double[] squares, double[] sizes, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            var error = DoubleVector.fromArray(SPECIES, values, i).sub(centre);
            DoubleVector.fromArray(SPECIES, squares, i).add(error.mul(error).mul(share)).intoArray(squares, i);
            DoubleVector.fromArray(SPECIES, sizes, i).add(error.abs().mul(sizeShare)).intoArray(sizes, i);
        }
    }

    @Override
    public void rankSums(double[] values, double centre, int count, double[] sums) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            rankSumsInLanes(values, centre, lane, count & -LANES, sums);
        }
        finishRankSums(values, centre, count, sums);
    }

    private static void rankSumsInLanes(double[] values, double centre, int lane, int whole, double[] sums) {
        var index = DoubleVector.fromArray(SPECIES, INDICES, lane);
        var first = DoubleVector.broadcast(SPECIES, 0.0);
        var second = first;
        var ranked = first;
        for (int i = lane; i < whole; i += LANES) {
            var d = DoubleVector.fromArray(SPECIES, values, i).sub(centre);
            first = first.add(d);
            second = d.fma(d, second);
            ranked = d.fma(index, ranked);
            index = index.add((double) LANES);
        }
        first.intoArray(sums, lane);
        second.intoArray(sums, LANES + lane);
        ranked.intoArray(sums, 2 * LANES + lane);
    }

    @Override
    public void rankSumsAcross(View table, int length, double[] sums) {
        int whole = length & -LANES;
        Arrays.fill(sums, 0, LANES * PART, 0);
        for (int part = 0; part < LANES; part++) {
            addRankSumsAcross(table, part, whole, LANES, sums, part * PART);
        }
        addPartsInPairs(sums);
        addRankSumsAcross(table, whole, length, 1, sums, 0);
    }

    private static void addRankSumsAcross(View table, int from, int to, int step, double[] sums, int at) {
        double[] in = table.column;
        var scale = DoubleVector.broadcast(SPECIES, table.scale);
        var offset = DoubleVector.broadcast(SPECIES, table.offset);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            var centre = DoubleVector.fromArray(SPECIES, in, lane).fma(scale, offset);
            var index = DoubleVector.broadcast(SPECIES, (double) from);
            var first = DoubleVector.fromArray(SPECIES, sums, at + lane);
            var second = DoubleVector.fromArray(SPECIES, sums, at + LANES + lane);
            var ranked = DoubleVector.fromArray(SPECIES, sums, at + 2 * LANES + lane);
            for (int i = from * LANES + lane; i < to * LANES; i += step * LANES) {
                var d = DoubleVector.fromArray(SPECIES, in, i)
                        .fma(scale, offset)
                        .sub(centre);
                first = first.add(d);
                second = d.fma(d, second);
                ranked = d.fma(index, ranked);
                index = index.add((double) step);
            }
            first.intoArray(sums, at + lane);
            second.intoArray(sums, at + LANES + lane);
            ranked.intoArray(sums, at + 2 * LANES + lane);
        }
    }

    @Override
    public void betweenRows(View table, int row, int other, double share, double[] out, int start) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            var first = DoubleVector.fromArray(SPECIES, table.column, row * LANES + lane)
                    .fma(table.scale, table.offset);
            var second = DoubleVector.fromArray(SPECIES, table.column, other * LANES + lane)
                    .fma(table.scale, table.offset);
            first.add(second.sub(first).mul(share)).intoArray(out, start + lane);
        }
    }

    private static void addPartsInPairs(double[] sums) {
        for (int i = 0; i < PART; i += WIDTH) {
            var early = DoubleVector.fromArray(SPECIES, sums, i)
                    .add(DoubleVector.fromArray(SPECIES, sums, i + PART))
                    .add(DoubleVector.fromArray(SPECIES, sums, i + 2 * PART)
                            .add(DoubleVector.fromArray(SPECIES, sums, i + 3 * PART)));
            var late = DoubleVector.fromArray(SPECIES, sums, i + 4 * PART)
                    .add(DoubleVector.fromArray(SPECIES, sums, i + 5 * PART))
                    .add(DoubleVector.fromArray(SPECIES, sums, i + 6 * PART)
                            .add(DoubleVector.fromArray(SPECIES, sums, i + 7 * PART)));
            early.add(late).intoArray(sums, i);
        }
    }
}
