package fuzzylife.numerics;

import java.util.Arrays;

/**
 * Has the JIT compile the vector kernels before they are needed. Until it has, they run far slower than scalar code,
 * and a busy compiler reaches them late.
 */
public final class WarmUp {
    private static final int CALLS = 700;
    private static final int SIZE = 3 * Kernels.LANES;

    private WarmUp() {}

    /** {@code then} follows on the same thread, to warm up the kernels' callers. */
    public static void inBackground(Runnable then) {
        Thread thread = new Thread(
                () -> {
                    run();
                    then.run();
                },
                "fuzzylife-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run() {
        Kernels kernels = Kernels.BEST;
        double[] in = new double[SIZE];
        double[] out = new double[SIZE];
        double[] spare = new double[SIZE];
        Arrays.fill(in, 0.5);
        int[] rows = {0, 1, 2, 0};
        View view = new View(in);
        for (int call = 0; call < CALLS && kernels.width() > 1; call++) {
            kernels.combine(in, 1, in, 1, out, SIZE);
            kernels.multiply(view, view, out, SIZE);
            kernels.reciprocal(view, out, SIZE);
            kernels.log(view, out, SIZE);
            kernels.copy(view, out, SIZE);
            kernels.logOfPositives(out, SIZE);
            kernels.dot(view, view, SIZE);
            kernels.powerSums(in, 0, SIZE, out);
            kernels.rankSums(in, 0, SIZE, out);
            kernels.bySign(view, 0, 1, out, SIZE);
            kernels.sqrt(view, out, SIZE);
            kernels.uniforms(call, out, 0, SIZE);
            kernels.along(in, in, 0, 1, 1, out, 0, SIZE);
            kernels.exponentiate(view, in, 3, Kernels.LANES, out, spare, spare);
            kernels.contrasts(view, rows, in, Kernels.LANES, out, 0);
            kernels.columnSums(in, view, 3, Kernels.LANES, out, 0);
            kernels.columnSums(in, view, view, view, 3, Kernels.LANES, out, 0);
        }
    }
}
