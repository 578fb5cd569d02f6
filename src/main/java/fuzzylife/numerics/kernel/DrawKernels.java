package fuzzylife.numerics.kernel;

import static fuzzylife.numerics.kernel.Kernels.LANES;

import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.RandomStream;

/** {@link Kernels} that draw what a {@link RandomStream} would give from a state. */
public class DrawKernels {
    DrawKernels() {}

    /** The uniforms written from {@code out[start]} on. */
    public void uniforms(long state, double[] out, int start, int count) {
        for (int i = 0; i < count; i++) {
            out[start + i] = RandomStream.uniformOf(RandomStream.mix(state + (i + 1) * RandomStream.STEP));
        }
    }

    /**
     * Two whole numbers below {@code bound} from each of {@code count} words: by its high half, then by its low half.
     */
    public void indices(long state, int bound, int[] out, int count) {
        for (int i = 0; i < count; i++) {
            long word = RandomStream.mix(state + (i + 1) * RandomStream.STEP);
            out[2 * i] = (int) (((word >>> 32) * bound) >>> 32);
            out[2 * i + 1] = (int) (((word & 0xffffffffL) * bound) >>> 32);
        }
    }

    /** For {@link Kernels#LANES} streams, the running sums of {@code factors[i] ln u_i}, interleaved. */
    public void runningLogSums(long[] states, double[] factors, double[] out) {
        for (int lane = 0; lane < LANES; lane++) {
            RandomStream stream = new RandomStream(states[lane]);
            double sum = 0;
            for (int i = 0; i < factors.length; i++) {
                sum += Elementary.log(stream.uniform()) * factors[i];
                out[i * LANES + lane] = sum;
            }
        }
    }
}
