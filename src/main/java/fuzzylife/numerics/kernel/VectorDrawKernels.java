package fuzzylife.numerics.kernel;

import static fuzzylife.numerics.kernel.Kernels.LANES;
import static fuzzylife.numerics.kernel.Vectors.LONGS;
import static fuzzylife.numerics.kernel.Vectors.SPECIES;
import static fuzzylife.numerics.kernel.Vectors.WIDTH;

import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.RandomStream;
import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

final class VectorDrawKernels extends DrawKernels {
    private static final long[] STEPS =
            LongStream.rangeClosed(1, LANES).map(i -> i * RandomStream.STEP).toArray();

    @Override
    public void uniforms(long state, double[] out, int start, int count) {
        var steps = LongVector.fromArray(LONGS, STEPS, 0);
        for (int i = 0; i < count; i += WIDTH) {
            var z = steps.add(state + i * RandomStream.STEP);
            z = z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, 30))
                    .mul(RandomStream.FIRST_FACTOR);
            z = z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, 27))
                    .mul(RandomStream.SECOND_FACTOR);
            z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, 31))
                    .lanewise(VectorOperators.LSHR, 12)
                    .or(Elementary.ONE_BITS)
                    .viewAsFloatingLanes()
                    .sub(RandomStream.BELOW_ONE)
                    .intoArray(out, start + i);
        }
    }

    @Override
    public void indices(long state, int bound, int[] out, int count) {
        var states = LongVector.fromArray(LONGS, STEPS, 0).add(state);
        for (int i = 0; i < 2 * count; i += 2 * WIDTH) {
            var word = states;
            word = word.lanewise(VectorOperators.XOR, word.lanewise(VectorOperators.LSHR, 30))
                    .mul(RandomStream.FIRST_FACTOR);
            word = word.lanewise(VectorOperators.XOR, word.lanewise(VectorOperators.LSHR, 27))
                    .mul(RandomStream.SECOND_FACTOR);
            word = word.lanewise(VectorOperators.XOR, word.lanewise(VectorOperators.LSHR, 31));

            word.lanewise(VectorOperators.LSHR, 32)
                    .mul(bound)
                    .lanewise(VectorOperators.LSHR, 32)
                    .or(word.and(0xffffffffL).mul(bound).and(0xffffffff00000000L))
                    .reinterpretAsInts()
                    .intoArray(out, i);
            states = states.add(WIDTH * RandomStream.STEP);
        }
    }

    @Override
    public void runningLogSums(long[] states, double[] factors, double[] out) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            runningLogSumsInLanes(states, factors, lane, out);
        }
    }

    /**
     * Each round finishes one logarithm, divides for the next and draws for the one after, so that no step waits for
     * another. The first two rounds add ln 1.
     */
    private static void runningLogSumsInLanes(long[] states, double[] factors, int lane, double[] out) {
        var state = LongVector.fromArray(LONGS, states, lane);
        var x = DoubleVector.broadcast(SPECIES, 1.0);
        var sum = DoubleVector.broadcast(SPECIES, 0.0);
        var exponent = sum;
        var f = sum;
        var s = sum;
        for (int round = 0; round < factors.length + 2; round++) {
            int i = Math.max(0, round - 2);
            var z = s.mul(s);
            var series = z.fma(Elementary.L7, Elementary.L6)
                    .fma(z, z.broadcast(Elementary.L5))
                    .fma(z, z.broadcast(Elementary.L4))
                    .fma(z, z.broadcast(Elementary.L3))
                    .fma(z, z.broadcast(Elementary.L2))
                    .fma(z, z.broadcast(Elementary.L1));
            var log = exponent.fma(z.broadcast(Elementary.LN_2), s.fma(z.fma(series, f.neg()), f));
            sum = sum.add(log.mul(factors[i]));
            sum.intoArray(out, i * LANES + lane);

            var bits = x.viewAsIntegralLanes().add(Elementary.ONE_BITS - Elementary.ROOT_HALF_BITS);
            exponent = bits.lanewise(VectorOperators.LSHR, 52)
                    .or(Elementary.TWO_TO_52_BITS)
                    .viewAsFloatingLanes()
                    .sub(0x1p52 + 1023);
            f = bits.and(Elementary.FRACTION_BITS)
                    .add(Elementary.ROOT_HALF_BITS)
                    .viewAsFloatingLanes()
                    .sub(1.0);
            s = f.div(f.add(2.0));

            state = state.add(RandomStream.STEP);
            var word = state.lanewise(VectorOperators.XOR, state.lanewise(VectorOperators.LSHR, 30))
                    .mul(RandomStream.FIRST_FACTOR);
            word = word.lanewise(VectorOperators.XOR, word.lanewise(VectorOperators.LSHR, 27))
                    .mul(RandomStream.SECOND_FACTOR);
            x = word.lanewise(VectorOperators.XOR, word.lanewise(VectorOperators.LSHR, 31))
                    .lanewise(VectorOperators.LSHR, 12)
                    .or(Elementary.ONE_BITS)
                    .viewAsFloatingLanes()
                    .sub(RandomStream.BELOW_ONE);
        }
    }
}
