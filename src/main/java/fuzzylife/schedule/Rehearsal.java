package fuzzylife.schedule;

import fuzzylife.study.Study;

/** Runs replicates while Spark starts, so that the JIT compiles the vector kernels, which are slow till then. */
public final class Rehearsal {
    private static final int FEWEST_REPLICATIONS = 100;
    private static final int MOST_CELLS = 1000;
    private static final double SECONDS = 2;

    private Rehearsal() {}

    public static void startInBackground(Study study) {
        if (study.settings().replications() >= FEWEST_REPLICATIONS && study.cells() <= MOST_CELLS) {
            long deadline = System.nanoTime() + (long) (SECONDS * 1e9);
            Thread thread =
                    new Thread(() -> Cost.of(study, 1, trial -> System.nanoTime() < deadline), "fuzzylife-rehearsal");
            thread.setDaemon(true);
            // The run meets the same fault, and reports it properly.
            thread.setUncaughtExceptionHandler((unused, fault) -> {});
            thread.start();
        }
    }
}
