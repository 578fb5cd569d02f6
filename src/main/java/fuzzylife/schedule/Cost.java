package fuzzylife.schedule;

import fuzzylife.simulate.Replicator;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Estimates a study's work by timing a few of its replicates on this thread. */
public final class Cost {
    private static final int MOST_TIMED = 16;
    private static final int LARGEST_TIMED_SAMPLE = 2000;

    private Cost() {}

    /** Core-seconds for this many replications of every cell, from about {@code budget} seconds of trials. */
    public static double of(Study study, long replications, double budget) {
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
        long deadline = System.nanoTime() + (long) (budget * 1e9);
        long replicate = 0;
        // The JIT is still at work, so later trials outweigh earlier ones.
        for (int trial = 0; trial == 0 || System.nanoTime() < deadline; trial++) {
            for (int i = 0; i < rates.length; i++) {
                Cell cell = cells.get(i);
                int each = Backlog.workPerReplicate(cell);
                int count = trial == 0 ? 1 : (int) Math.max(1, Math.min(cell.blockSize(), 0.02 / (rates[i] * each)));
                long started = System.nanoTime();
                replicators.get(i).run(replicate, count).tally();
                double rate = (System.nanoTime() - started) / 1e9 / count / each;
                rates[i] = trial == 0 ? rate : Math.min(1.2 * rates[i], (rates[i] + rate) / 2);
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
