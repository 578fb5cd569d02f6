package fuzzylife.numerics.kernel;

import static fuzzylife.numerics.kernel.Kernels.LANES;
import static fuzzylife.numerics.kernel.Vectors.LONGS;
import static fuzzylife.numerics.kernel.Vectors.SPECIES;
import static fuzzylife.numerics.kernel.Vectors.WIDTH;

import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

final class VectorSumKernels extends SumKernels {

    private static final long[] SLOTS = LongStream.rangeClosed(0, INDEX_BITS).toArray();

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

    @Override
    double[] lanes() {
        return Vectors.LANE_SUMS.get();
    }

    @Override
    void dotsInLanes(double[] weights, View[] views, int first, int last, int whole, double[] lanes) {
        double[] a = views[first].column;
        double[] b = views[Math.min(last, first + 1)].column;
        double[] c = views[Math.min(last, first + 2)].column;
        double[] d = views[Math.min(last, first + 3)].column;
        double[] e = views[Math.min(last, first + 4)].column;
        double[] f = views[last].column;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            var total = DoubleVector.broadcast(SPECIES, 0.0);
            var aSum = total;
            var bSum = total;
            var cSum = total;
            var dSum = total;
            var eSum = total;
            var fSum = total;
            for (int i = lane; i < whole; i += LANES) {
                var weight = DoubleVector.fromArray(SPECIES, weights, i);
                total = total.add(weight);
                aSum = weight.fma(DoubleVector.fromArray(SPECIES, a, i), aSum);
                bSum = weight.fma(DoubleVector.fromArray(SPECIES, b, i), bSum);
                cSum = weight.fma(DoubleVector.fromArray(SPECIES, c, i), cSum);
                dSum = weight.fma(DoubleVector.fromArray(SPECIES, d, i), dSum);
                eSum = weight.fma(DoubleVector.fromArray(SPECIES, e, i), eSum);
                fSum = weight.fma(DoubleVector.fromArray(SPECIES, f, i), fSum);
            }
            aSum.intoArray(lanes, lane);
            bSum.intoArray(lanes, LANES + lane);
            cSum.intoArray(lanes, 2 * LANES + lane);
            dSum.intoArray(lanes, 3 * LANES + lane);
            eSum.intoArray(lanes, 4 * LANES + lane);
            fSum.intoArray(lanes, 5 * LANES + lane);
            total.intoArray(lanes, DOTS * LANES + lane);
        }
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
    public boolean allBetween(double[] values, double least, double greatest, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            var value = DoubleVector.fromArray(SPECIES, values, i);
            if (!value.compare(VectorOperators.GT, least)
                    .and(value.lt(greatest))
                    .allTrue()) {
                return false;
            }
        }
        return true;
    }

    @Override
    void errorSumsInLanes(double[] values, double centre, double truth, int whole, double[] lanes) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            // In one loop, the JIT would box the vectors.
            powerSumsInLanes(values, centre, lane, whole, lanes);
            sizesInLanes(values, truth, lane, whole, lanes);
        }
    }

    private static void sizesInLanes(double[] values, double truth, int lane, int whole, double[] lanes) {
        var sum = DoubleVector.broadcast(SPECIES, 0.0);
        var greatest = sum;
        for (int i = lane; i < whole; i += LANES) {
            var size = DoubleVector.fromArray(SPECIES, values, i).sub(truth).abs();
            var key = size.viewAsIntegralLanes()
                    .or(INDEX_BITS)
                    .sub(LongVector.fromArray(LONGS, SLOTS, i))
                    .viewAsFloatingLanes();
            sum = sum.add(size);
            greatest = greatest.blend(key, greatest.lt(key));
        }
        sum.intoArray(lanes, 4 * LANES + lane);
        greatest.intoArray(lanes, 5 * LANES + lane);
    }

    @Override
    void addChebyshevLanes(View x, double[] weights, int count, int degrees, double[] lanes) {
        for (int i = 0; i < count; i += WIDTH) {
            var value = DoubleVector.fromArray(SPECIES, x.column, i).fma(x.scale, x.offset);
            var factor = value.mul(4).fma(value, value.broadcast(-2));
            var even = DoubleVector.fromArray(SPECIES, weights, i);
            var odd = even.mul(value);
            var evenBefore = even.mul(factor).mul(-0.5);
            var oddBefore = odd.neg();
            for (int at = i % LANES; at < degrees * LANES; at += 2 * LANES) {
                DoubleVector.fromArray(SPECIES, lanes, at).add(even).intoArray(lanes, at);
                DoubleVector.fromArray(SPECIES, lanes, at + LANES).add(odd).intoArray(lanes, at + LANES);
                var nextEven = factor.fma(even, evenBefore);
                var nextOdd = factor.fma(odd, oddBefore);
                evenBefore = even.mul(-1);
                oddBefore = odd.mul(-1);
                even = nextEven;
                odd = nextOdd;
            }
        }
    }

    /** Four vectors at a time, whose additions overlap. The last four may repeat some work. */
    @Override
    public void weighRows(double[] table, int width, double[] weights, int rows, double[] out) {
        for (int column = 0; column < width; column += 4 * WIDTH) {
            int second = Math.min(column + 2 * WIDTH, width - 2 * WIDTH);
            var a = DoubleVector.broadcast(SPECIES, 0.0);
            var b = a;
            var c = a;
            var d = a;
            for (int row = 0, at = 0; row < rows; row++, at += width) {
                var weight = DoubleVector.broadcast(SPECIES, weights[row]);
                a = weight.fma(DoubleVector.fromArray(SPECIES, table, at + column), a);
                b = weight.fma(DoubleVector.fromArray(SPECIES, table, at + column + WIDTH), b);
                c = weight.fma(DoubleVector.fromArray(SPECIES, table, at + second), c);
                d = weight.fma(DoubleVector.fromArray(SPECIES, table, at + second + WIDTH), d);
            }
            a.intoArray(out, column);
            b.intoArray(out, column + WIDTH);
            c.intoArray(out, second);
            d.intoArray(out, second + WIDTH);
        }
    }

    @Override
    public void weighRows(double[] table, int width, double[][] weights, int sets, int rows, double[][] out) {
        for (int set = 0; set < sets; set += 4) {
            for (int column = 0; column < width; column += 2 * WIDTH) {
                weighByFour(table, width, column, weights, set, rows, out);
            }
        }
    }

    /** Each entry that is loaded serves four sums. */
    private static void weighByFour(
            double[] table, int width, int column, double[][] weights, int set, int rows, double[][] out) {
        double[] first = weights[set];
        double[] second = weights[set + 1];
        double[] third = weights[set + 2];
        double[] fourth = weights[set + 3];
        var a = DoubleVector.broadcast(SPECIES, 0.0);
        var b = a;
        var c = a;
        var d = a;
        var e = a;
        var f = a;
        var g = a;
        var h = a;
        for (int row = 0, at = column; row < rows; row++, at += width) {
            var left = DoubleVector.fromArray(SPECIES, table, at);
            var right = DoubleVector.fromArray(SPECIES, table, at + WIDTH);
            var weight = DoubleVector.broadcast(SPECIES, first[row]);
            a = weight.fma(left, a);
            b = weight.fma(right, b);
            weight = DoubleVector.broadcast(SPECIES, second[row]);
            c = weight.fma(left, c);
            d = weight.fma(right, d);
            weight = DoubleVector.broadcast(SPECIES, third[row]);
            e = weight.fma(left, e);
            f = weight.fma(right, f);
            weight = DoubleVector.broadcast(SPECIES, fourth[row]);
            g = weight.fma(left, g);
            h = weight.fma(right, h);
        }
        a.intoArray(out[set], column);
        b.intoArray(out[set], column + WIDTH);
        c.intoArray(out[set + 1], column);
        d.intoArray(out[set + 1], column + WIDTH);
        e.intoArray(out[set + 2], column);
        f.intoArray(out[set + 2], column + WIDTH);
        g.intoArray(out[set + 3], column);
        h.intoArray(out[set + 3], column + WIDTH);
    }

    @Override
    public void addErrors(
            double[] values,
            double centre,
            double share,
            double sizeShare,
            double[] squares,
            double[] sizes,
            int count) {
        for (int i = 0; i < count; i += WIDTH) {
            var error = DoubleVector.fromArray(SPECIES, values, i).sub(centre);
            DoubleVector.fromArray(SPECIES, squares, i)
                    .add(error.mul(error).mul(share))
                    .intoArray(squares, i);
            DoubleVector.fromArray(SPECIES, sizes, i)
                    .add(error.abs().mul(sizeShare))
                    .intoArray(sizes, i);
        }
    }

    @Override
    public void rankSumsAcross(View table, int length, double[] sums) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            rankSumsAcross(table, length, lane, sums);
        }
    }

    private static void rankSumsAcross(View table, int length, int lane, double[] sums) {
        double[] in = table.column;
        var scale = DoubleVector.broadcast(SPECIES, table.scale);
        var offset = DoubleVector.broadcast(SPECIES, table.offset);
        var centre = DoubleVector.fromArray(SPECIES, in, lane).fma(scale, offset);
        var first = DoubleVector.broadcast(SPECIES, 0.0);
        var second = first;
        var ranked = first;
        for (int i = (length - 1) * LANES + lane; i > lane; i -= LANES) {
            var d = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset).sub(centre);
            first = first.add(d);
            second = second.add(d.mul(d));
            ranked = ranked.add(first);
        }
        first.intoArray(sums, lane);
        second.intoArray(sums, LANES + lane);
        ranked.intoArray(sums, 2 * LANES + lane);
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
}
