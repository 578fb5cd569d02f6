package fuzzylife.simulate;

import fuzzylife.analysis.Method;
import fuzzylife.bayes.Bayes;
import fuzzylife.design.DataSource;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.fuzzy.Strata;
import fuzzylife.guide.Guide;
import fuzzylife.guide.Pilot;
import fuzzylife.numerics.RandomStream;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.tally.Layout;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The guides of a study's cells. Which one a replicate gets depends on its number alone, so every executor learns the same
 * from the same pilot. The first replicates get none, and a small study pays for no pilot. Late ones get a larger pilot,
 * since a long run could show a rarer miss.
 */
final class Guides {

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

    /** The size of a replicate's pilot, which is the same throughout a block; 0 for none. Refits count as replicates do. */
    static int pilotOf(long replicate) {
        return replicate < Pilot.SMALL ? 0 : replicate < FIRST_WITH_LARGE_PILOT ? Pilot.SMALL : LARGE_PILOT;
    }

    static @Nullable Guide of(Study study, Cell cell, Layout layout, int index, int pilot) {
        Method method = layout.methods().get(index);
        // The approximations to a posterior begin with the likelihood's maximum.
        PointProcedure procedure = method.estimator() instanceof PointProcedure own
                ? own
                : ((Bayes) method.estimator()).sampler().isApproximation() ? new MaximumLikelihood() : null;
        if (pilot == 0 || procedure == null) {
            return null;
        }
        Map<List<Long>, Lesson> lessons = KNOWN.computeIfAbsent(study, unused -> new ConcurrentHashMap<>());
        if (lessons.size() > MOST_KEPT) {
            lessons.clear();
        }
        return lessons.computeIfAbsent(List.of(cell.key(), (long) index, (long) pilot), unused -> new Lesson())
                .get(() -> Pilot.learn(procedure, method.coordinates(), samples(study, cell), pilot));
    }

    /** The replicates with negative numbers. Their source is its own, since a replicate may be in hand. */
    private static IntFunction<Strata> samples(Study study, Cell cell) {
        DataSource source = new DataSource(cell.design(), cell.model(), cell.sizes()).at(cell.values());
        return number ->
                source.alone(RandomStream.key(cell.streamKey(study.settings().seed()), -1L - number));
    }
}
