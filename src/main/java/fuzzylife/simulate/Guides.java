package fuzzylife.simulate;

import fuzzylife.analysis.Method;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.fuzzy.Strata;
import fuzzylife.guide.Guide;
import fuzzylife.guide.Pilot;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.tally.Layout;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The guides of a study's cells. Which one a replicate gets depends on its number alone, so every executor learns the same
 * from the same pilot. The first replicates get none, and a small study pays for no pilot. Late ones get a larger pilot,
 * since a long run could show a rarer miss.
 */
final class Guides {
    private static final int SMALL_PILOT = 128;
    private static final int LARGE_PILOT = 1024;
    private static final long FIRST_WITH_LARGE_PILOT = 8 * LARGE_PILOT;
    /** Of one study in one JVM. A guide that is dropped is learnt again. */
    private static final int MOST_KEPT = 20_000;

    private static final Map<Study, Map<List<Long>, Lesson>> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    /** The first thread that needs it runs the pilot, and the others wait. */
    private static final class Lesson {
        private boolean isLearnt;
        private @Nullable Guide guide;

        synchronized @Nullable Guide get(Supplier<@Nullable Guide> pilot) {
            guide = isLearnt ? guide : pilot.get();
            isLearnt = true;
            return guide;
        }
    }

    private Guides() {}

    /** The size of a replicate's pilot, which is the same throughout a block; 0 for none. */
    static int pilotOf(long replicate) {
        return replicate < SMALL_PILOT ? 0 : replicate < FIRST_WITH_LARGE_PILOT ? SMALL_PILOT : LARGE_PILOT;
    }

    /** @param data a cell's replicates by number; the pilot takes the negative ones */
    static @Nullable Guide of(Study study, Cell cell, Layout layout, int index, int pilot, LongFunction<Strata> data) {
        Method method = layout.methods().get(index);
        if (pilot == 0 || !(method.estimator() instanceof PointProcedure procedure)) {
            return null;
        }
        Map<List<Long>, Lesson> lessons = KNOWN.computeIfAbsent(study, unused -> new ConcurrentHashMap<>());
        if (lessons.size() > MOST_KEPT) {
            lessons.clear();
        }
        return lessons.computeIfAbsent(List.of(cell.key(), (long) index, (long) pilot), unused -> new Lesson())
                .get(() -> Pilot.learn(procedure, method.coordinates(), number -> data.apply(-1L - number), pilot));
    }
}
