package fuzzylife.numerics.kernel;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs a new loop on dummy columns until the JIT has compiled it. Before that, its vectors are a hundred times slower than passes. */
final class WarmUp {
    private static final int COUNT = 2 * Kernels.LANES;
    private static final int CALLS_IN_A_BURST = 500;
    /** After these the JIT has been asked to compile, and needs the processor more than the loop does. */
    private static final int EAGER_BURSTS = 2;

    private static final int MOST_BURSTS = 400;
    private static final long PAUSE_MILLISECONDS = 20;
    /** For one step on those columns. A compiled loop takes a few nanoseconds, and any other some hundreds. */
    private static final long MOST_NANOSECONDS = 12;

    private static final Set<Loop.Plan> TRIED = ConcurrentHashMap.newKeySet();
    private static final Executor THREAD = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "fuzzylife-loops");
        thread.setDaemon(true);
        // The passes then go on serving.
        thread.setUncaughtExceptionHandler((unused, fault) -> {});
        return thread;
    });

    private WarmUp() {}

    /** Hands the loop over once it is fast, and never if it stays slow. */
    static void inBackground(Loop.Plan plan, Consumer<Loop.Body> receiver) {
        if (TRIED.add(plan)) {
            THREAD.execute(() -> warm(plan, receiver));
        }
    }

    private static void warm(Loop.Plan plan, Consumer<Loop.Body> receiver) {
        Loop.Body body = LoopWriter.compile(plan);
        List<Loop.Step> steps = plan.steps();
        int size = 1
                + steps.stream()
                        .flatMap(step -> Stream.of(step.first(), step.second(), new Loop.Input(step.target(), 0, 0)))
                        .mapToInt(input -> Math.max(input.register(), Math.max(input.scale(), input.offset())))
                        .max()
                        .orElseThrow();
        double[][] registers = new double[size][COUNT];
        double[] slots = new double[size];
        for (int burst = 0; burst < MOST_BURSTS; burst++) {
            long started = System.nanoTime();
            for (int call = 0; call < CALLS_IN_A_BURST; call++) {
                body.run(registers, slots, COUNT);
            }
            if (System.nanoTime() - started < MOST_NANOSECONDS * CALLS_IN_A_BURST * (steps.size() + 2)) {
                receiver.accept(body);
                return;
            }
            if (burst >= EAGER_BURSTS) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLISECONDS));
            }
        }
    }
}
