package fuzzylife.schedule;

import fuzzylife.simulate.Replicator;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Estimates a study's work by timing a few of its replicates on this thread. */
public final class Cost {
    private static final int MOST_TIMED = 16;
    private static final int LARGEST_TIMED_SAMPLE = 2000;

    /** The first trial also derives and compiles the formulas, which may take up the whole budget. */
    private static final int FEWEST_TRIALS = 4;

    private Cost() {}

    /** This thread's own time, which other work on the machine does not swell. */
    private static double seconds() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return (threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : System.nanoTime())
                / 1e9;
    }

    /** Core-seconds for this many replications of every cell, from about {@code budget} seconds of trials. */
    public static double of(Study study, long replications, double budget) {
        double began = seconds();
        return of(
                study, replications, trial -> seconds() - began < (trial < FEWEST_TRIALS ? FEWEST_TRIALS : 1) * budget);
    }

    /** After the first trial, it makes those that {@code wanted} asks for by their number. */
    static double of(Study study, long replications, IntPredicate wanted) {
        Map<Long, Double> work = new LinkedHashMap<>();
        Map<Long, Cell> largest = new HashMap<>();
        study.allCells().forEach(cell -> {
            work.merge(cell.kind(), Backlog.work(cell, replications), Double::sum);
            largest.merge(cell.kind(), cell, (a, b) -> b.units() > a.units() ? b : a);
        });
        List<Long> kinds = work.keySet().stream().limit(MOST_TIMED).toList();
        List<Cell> cells = kinds.stream()
                .map(largest::get)
                .map(cell -> cell.withSizesUpTo(LARGEST_TIMED_SAMPLE))
                .toList();
        List<Replicator> replicators =
                cells.stream().map(cell -> new Replicator(study, cell)).toList();
        double[] rates = new double[kinds.size()];
        long replicate = 0;
        // The JIT is still at work, so later trials outweigh earlier ones.
        for (int trial = 0; trial == 0 || wanted.test(trial); trial++) {
            for (int i = 0; i < rates.length; i++) {
                Cell cell = cells.get(i);
                int each = Backlog.workPerReplicate(cell);
                int count = trial == 0 ? 1 : (int) Math.max(1, Math.min(cell.blockSize(), 0.02 / (rates[i] * each)));
                double started = seconds();
                replicators.get(i).run(replicate, count).tally();
                double rate = (seconds() - started) / count / each;
                rates[i] = trial < 2 ? rate : Math.min(1.2 * rates[i], (rates[i] + rate) / 2);
                replicate += count;
            }
        }
        double usual = Arrays.stream(rates).average().orElseThrow();
        return work.entrySet().stream()
                .mapToDouble(kind ->
                        kind.getValue() * (kinds.contains(kind.getKey()) ? rates[kinds.indexOf(kind.getKey())] : usual))
                .sum();
    }
}
