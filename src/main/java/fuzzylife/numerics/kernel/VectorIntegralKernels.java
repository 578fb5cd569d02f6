package fuzzylife.numerics.kernel;

import static fuzzylife.numerics.kernel.Kernels.LANES;
import static fuzzylife.numerics.kernel.Vectors.SPECIES;
import static fuzzylife.numerics.kernel.Vectors.WIDTH;

import fuzzylife.numerics.Elementary;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

final class VectorIntegralKernels extends IntegralKernels {
    @Override
    public void exponentiate(
            View logs,
            double[] weights,
            int rows,
            int width,
            double[] terms,
            double[] peak,
            double[] total,
            int start) {
        findPeaks(logs, rows * width, width, peak, start);
        double[] in = logs.column;
        var scale = DoubleVector.broadcast(SPECIES, logs.scale);
        var offset = DoubleVector.broadcast(SPECIES, logs.offset);
        var one = DoubleVector.broadcast(SPECIES, 1.0);
        Arrays.fill(total, start, start + width, 0);
        // Along each row, since the JIT does far better with a stride that it knows.
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < width; column += WIDTH) {
                int i = row * width + column;
                var x = DoubleVector.fromArray(SPECIES, in, i)
                        .fma(scale, offset)
                        .sub(DoubleVector.fromArray(SPECIES, peak, start + column));
                var rounded = x.fma(Elementary.INVERSE_LN_2, Elementary.ROUNDER);
                var k = rounded.sub(Elementary.ROUNDER);
                var r = k.fma(one.broadcast(-Elementary.LN_2_REST), k.fma(one.broadcast(-Elementary.LN_2), x));
                var square = r.mul(r);
                var series = r.fma(Elementary.E11, Elementary.E10)
                        .fma(square, r.fma(Elementary.E9, Elementary.E8))
                        .fma(square, r.fma(Elementary.E7, Elementary.E6))
                        .fma(square, r.fma(Elementary.E5, Elementary.E4))
                        .fma(square, r.fma(Elementary.E3, Elementary.E2));
                var power = rounded.viewAsIntegralLanes()
                        .lanewise(VectorOperators.LSHL, 52)
                        .viewAsFloatingLanes();

                var term = series.fma(r, one)
                        .fma(r, one)
                        .mul(power)
                        .blend(0.0, x.lt(Elementary.UNDERFLOW))
                        .mul(DoubleVector.fromArray(SPECIES, weights, i));
                term.intoArray(terms, i);
                DoubleVector.fromArray(SPECIES, total, start + column).add(term).intoArray(total, start + column);
            }
        }
    }

    private static void findPeaks(View logs, int size, int width, double[] peak, int start) {
        double[] in = logs.column;
        var scale = DoubleVector.broadcast(SPECIES, logs.scale);
        var offset = DoubleVector.broadcast(SPECIES, logs.offset);
        for (int column = 0; column < width; column += WIDTH) {
            var greatest = DoubleVector.broadcast(SPECIES, -Double.MAX_VALUE);
            for (int i = column; i < size; i += width) {
                var log = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset);
                greatest = greatest.blend(log, greatest.lt(log));
            }
            greatest.intoArray(peak, start + column);
        }
    }

    @Override
    public void momentSums(double[] terms, View[] views, int firsts, int rows, int width, double[][] out, int start) {
        if (firsts == 2 && out.length == 5) {
            momentSumsOfTwo(terms, views, rows * width, width, out, start);
        } else {
            super.momentSums(terms, views, firsts, rows, width, out, start);
        }
    }

    /** All five in one pass, which loads each column once. */
    private static void momentSumsOfTwo(double[] terms, View[] views, int size, int width, double[][] out, int start) {
        double[] aColumn = views[1].column;
        var aScale = DoubleVector.broadcast(SPECIES, views[1].scale);
        var aOffset = DoubleVector.broadcast(SPECIES, views[1].offset);
        double[] bColumn = views[2].column;
        var bScale = DoubleVector.broadcast(SPECIES, views[2].scale);
        var bOffset = DoubleVector.broadcast(SPECIES, views[2].offset);
        double[] aaColumn = views[3].column;
        var aaScale = DoubleVector.broadcast(SPECIES, views[3].scale);
        var aaOffset = DoubleVector.broadcast(SPECIES, views[3].offset);
        double[] abColumn = views[4].column;
        var abScale = DoubleVector.broadcast(SPECIES, views[4].scale);
        var abOffset = DoubleVector.broadcast(SPECIES, views[4].offset);
        double[] bbColumn = views[5].column;
        var bbScale = DoubleVector.broadcast(SPECIES, views[5].scale);
        var bbOffset = DoubleVector.broadcast(SPECIES, views[5].offset);

        for (int column = 0; column < width; column += WIDTH) {
            var aSum = DoubleVector.broadcast(SPECIES, 0.0);
            var bSum = aSum;
            var aaSum = aSum;
            var abSum = aSum;
            var bbSum = aSum;
            for (int i = column; i < size; i += width) {
                var term = DoubleVector.fromArray(SPECIES, terms, i);
                var a = DoubleVector.fromArray(SPECIES, aColumn, i).fma(aScale, aOffset);
                var b = DoubleVector.fromArray(SPECIES, bColumn, i).fma(bScale, bOffset);
                var aa = DoubleVector.fromArray(SPECIES, aaColumn, i).fma(aaScale, aaOffset);
                var ab = DoubleVector.fromArray(SPECIES, abColumn, i).fma(abScale, abOffset);
                var bb = DoubleVector.fromArray(SPECIES, bbColumn, i).fma(bbScale, bbOffset);
                aSum = term.fma(a, aSum);
                bSum = term.fma(b, bSum);
                aaSum = term.fma(a.fma(a, aa), aaSum);
                abSum = term.fma(b.fma(a, ab), abSum);
                bbSum = term.fma(b.fma(b, bb), bbSum);
            }
            aSum.intoArray(out[0], start + column);
            bSum.intoArray(out[1], start + column);
            aaSum.intoArray(out[2], start + column);
            abSum.intoArray(out[3], start + column);
            bbSum.intoArray(out[4], start + column);
        }
    }

    @Override
    void columnSums(double[] terms, View a, int rows, int width, double[] out, int start) {
        double[] in = a.column;
        var scale = DoubleVector.broadcast(SPECIES, a.scale);
        var offset = DoubleVector.broadcast(SPECIES, a.offset);
        for (int column = 0; column < width; column += WIDTH) {
            var sum = DoubleVector.broadcast(SPECIES, 0.0);
            for (int i = column; i < rows * width; i += width) {
                sum = DoubleVector.fromArray(SPECIES, terms, i)
                        .fma(DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset), sum);
            }
            sum.intoArray(out, start + column);
        }
    }

    @Override
    void columnSums(double[] terms, View a, View b, View c, int rows, int width, double[] out, int start) {
        double[] first = a.column;
        double[] second = b.column;
        double[] third = c.column;
        var aScale = DoubleVector.broadcast(SPECIES, a.scale);
        var aOffset = DoubleVector.broadcast(SPECIES, a.offset);
        var bScale = DoubleVector.broadcast(SPECIES, b.scale);
        var bOffset = DoubleVector.broadcast(SPECIES, b.offset);
        var cScale = DoubleVector.broadcast(SPECIES, c.scale);
        var cOffset = DoubleVector.broadcast(SPECIES, c.offset);
        for (int column = 0; column < width; column += WIDTH) {
            var sum = DoubleVector.broadcast(SPECIES, 0.0);
            for (int i = column; i < rows * width; i += width) {
                var value = DoubleVector.fromArray(SPECIES, first, i)
                        .fma(aScale, aOffset)
                        .fma(
                                DoubleVector.fromArray(SPECIES, second, i).fma(bScale, bOffset),
                                DoubleVector.fromArray(SPECIES, third, i).fma(cScale, cOffset));
                sum = DoubleVector.fromArray(SPECIES, terms, i).fma(value, sum);
            }
            sum.intoArray(out, start + column);
        }
    }

    @Override
    public void levelLayers(double[] peaks, int layers, int size, double[] greatest, double[] gaps) {
        for (int start = 0; start < layers * size; start += size) {
            for (int i = 0; i < size; i += WIDTH) {
                var before = DoubleVector.fromArray(SPECIES, greatest, i);
                var peak = DoubleVector.fromArray(SPECIES, peaks, start + i);
                before.blend(peak, before.lt(peak)).intoArray(greatest, i);
            }
        }
        for (int start = 0; start < layers * size; start += size) {
            for (int i = 0; i < size; i += WIDTH) {
                DoubleVector.fromArray(SPECIES, peaks, start + i)
                        .sub(DoubleVector.fromArray(SPECIES, greatest, i))
                        .intoArray(gaps, start + i);
            }
        }
    }

    @Override
    public void sumLayers(double[] factors, double[] values, int layers, int size, double[] out) {
        for (int column = 0; column < size; column += WIDTH) {
            var sum = DoubleVector.broadcast(SPECIES, 0.0);
            for (int i = column; i < layers * size; i += size) {
                sum = sum.add(
                        DoubleVector.fromArray(SPECIES, factors, i).mul(DoubleVector.fromArray(SPECIES, values, i)));
            }
            sum.intoArray(out, column);
        }
    }

    @Override
    double[] logsOfTwoInLanes(
            double[] counts, double[] logs, double[] peaks, double[] masses, double[][] sums, int count) {
        double[] lanes = Vectors.LANE_SUMS.get();
        var one = DoubleVector.broadcast(SPECIES, 1.0);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            var value = DoubleVector.broadcast(SPECIES, 0.0);
            var aSum = value;
            var bSum = value;
            var aaSum = value;
            var abSum = value;
            var bbSum = value;
            var aaMeans = value;
            var abMeans = value;
            var bbMeans = value;
            for (int i = lane; i < count; i += LANES) {
                var units = DoubleVector.fromArray(SPECIES, counts, i);
                var inverse = one.div(DoubleVector.fromArray(SPECIES, masses, i));
                var weight = units.mul(inverse);
                var a = DoubleVector.fromArray(SPECIES, sums[0], i);
                var b = DoubleVector.fromArray(SPECIES, sums[1], i);
                value = units.fma(
                        DoubleVector.fromArray(SPECIES, logs, i).add(DoubleVector.fromArray(SPECIES, peaks, i)), value);
                aSum = weight.fma(a, aSum);
                bSum = weight.fma(b, bSum);
                aaSum = weight.fma(DoubleVector.fromArray(SPECIES, sums[2], i), aaSum);
                abSum = weight.fma(DoubleVector.fromArray(SPECIES, sums[3], i), abSum);
                bbSum = weight.fma(DoubleVector.fromArray(SPECIES, sums[4], i), bbSum);
                aaMeans = weight.mul(a).fma(inverse.mul(a), aaMeans);
                abMeans = weight.mul(b).fma(inverse.mul(a), abMeans);
                bbMeans = weight.mul(b).fma(inverse.mul(b), bbMeans);
            }
            value.intoArray(lanes, lane);
            aSum.intoArray(lanes, LANES + lane);
            bSum.intoArray(lanes, 2 * LANES + lane);
            aaSum.intoArray(lanes, 3 * LANES + lane);
            abSum.intoArray(lanes, 4 * LANES + lane);
            bbSum.intoArray(lanes, 5 * LANES + lane);
            aaMeans.intoArray(lanes, 6 * LANES + lane);
            abMeans.intoArray(lanes, 7 * LANES + lane);
            bbMeans.intoArray(lanes, 8 * LANES + lane);
        }
        return lanes;
    }
}
