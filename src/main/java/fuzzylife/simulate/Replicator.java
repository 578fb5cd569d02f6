package fuzzylife.simulate;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Outcomes;
import fuzzylife.design.DataSource;
import fuzzylife.design.Design;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetRequest;
import fuzzylife.estimate.Accuracy;
import fuzzylife.family.JointModel;
import fuzzylife.fuzzy.OrderStatistics;
import fuzzylife.fuzzy.Strata;
import fuzzylife.guide.Batch;
import fuzzylife.guide.Guide;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.replica.DesignReplicas;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.tally.Layout;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Runs replicates on one thread. It keeps its working memory from cell to cell, but nothing that a result rests on. */
public final class Replicator {
    private static final int MOST_ANALYSES = 64;

    /** Receives every replicate's results, a block at a time. */
    @FunctionalInterface
    public interface Listener {
        /** The slots from {@code from} on are new. */
        void accept(Block block, int from);
    }

    /** A method has fewer targets where it does not fit the true model, so that model is part of the key. */
    private record AnalysisKey(Method method, TargetRequest request, JointModel truth, int slots) {}

    private final Study study;
    private final Layout.Maker layouts;
    private final Map<AnalysisKey, Analysis> known = new HashMap<>();
    private final Map<Design, DataSource> sources = new HashMap<>();

    /** For parametric bootstraps, by the design and the fitted model. */
    private final Map<List<Object>, DesignReplicas> replicas = new HashMap<>();

    private final long[] keys = new long[Kernels.LANES];
    private final OrderStatistics statistics = new OrderStatistics(Cell.LARGEST_BLOCK);
    /** For each sample in turn, the failures and the durations of the last block. */
    private double[][] courses = new double[0][];

    private Cell cell;
    private Layout layout;
    private DataSource source;
    private Analysis[] analyses;

    /** For each method, whether one before it has run its estimation already. */
    private boolean[] follows = new boolean[0];

    private final Batch forGuides = new Batch();
    /** The size of the pilot whose guides the estimations have; negative until they have been given any for this cell. */
    private int pilot = -1;

    private boolean anyGuide;
    private boolean climbsCentroids;

    /** The number of the replicate that is being analysed. */
    private long inHand;

    public Replicator(Study study, Cell first) {
        this.study = study;
        layouts = new Layout.Maker(study.settings());
        cell = first;

        layout = layouts.of(first);
        source = source();
        analyses = analyses();
    }

    public Replicator select(Cell next) {
        if (!next.sizes().equals(cell.sizes()) || !next.model().equals(cell.model())) {
            sources.clear();
            replicas.clear();
        }
        cell = next;
        pilot = -1;
        layout = layouts.of(next);
        source = source();
        analyses = analyses();
        return this;
    }

    private DataSource source() {
        return sources.computeIfAbsent(cell.design(), design -> new DataSource(design, cell.model(), cell.sizes()))
                .at(cell.values());
    }

    private Analysis[] analyses() {
        if (known.size() > MOST_ANALYSES) {
            known.clear();
        }
        Analysis[] chosen = new Analysis[layout.methods().size()];
        follows = new boolean[chosen.length];
        Set<Estimation> seen = new HashSet<>();
        for (int i = 0; i < chosen.length; i++) {
            Method method = layout.methods().get(i);
            List<Target> targets = layout.targets().get(i);
            Analysis plain = known.computeIfAbsent(
                    keyOf(method.estimation()),
                    key -> new Analysis(new Estimation(key.method, Accuracy.STUDY), targets, key.slots));
            chosen[i] = known.computeIfAbsent(keyOf(method), key -> plain.alsoBy(method, key.slots));
            chosen[i].targets().setCellTimes(layout.cellTimes());
            Estimation estimation = chosen[i].estimation();
            estimation.setTruth(cell.values());
            if (method.intervals().stream().anyMatch(Interval::needsReplicas)) {
                estimation.setReplicas(replicas.computeIfAbsent(
                        List.of(cell.design(), method.model()),
                        unused -> new DesignReplicas(cell.design(), method.model(), cell.sizes()))::at);
            }
            follows[i] = !seen.add(estimation);
        }
        return chosen;
    }

    private AnalysisKey keyOf(Method method) {
        return new AnalysisKey(method, cell.scenario().targets(), cell.model(), cell.blockSize());
    }

    public Layout layout() {
        return layout;
    }

    /** The results of up to a block of replicates. The next call overwrites them. */
    public Block run(long first, int count) {
        return run(first, count, () -> true);
    }

    /** The same, but it may end early: after each replicate that needed a fit of its own, it asks whether to go on. */
    public Block run(long first, int most, BooleanSupplier goesOn) {
        int count = most;
        if (pilot != Guides.pilotOf(first)) {
            setGuides(Guides.pilotOf(first));
        }
        long streamKey = cell.streamKey(study.settings().seed());
        int batch = source.batch();
        courses =
                courses.length == 2 * layout.samples() ? courses : new double[2 * layout.samples()][Cell.LARGEST_BLOCK];
        boolean[] byStatistics = new boolean[analyses.length];
        int bySample = 0;
        for (int i = 0; i < analyses.length; i++) {
            byStatistics[i] = source.hasTable() && analyses[i].takesStatistics();
            bySample += byStatistics[i] ? 0 : 1;
        }
        for (int start = 0; start < count; start += batch) {
            for (int place = 0; place < batch; place++) {
                keys[place] = RandomStream.key(streamKey, first + start + place);
            }
            source.draw(keys);
            if (climbsCentroids) {
                forGuides.loadCentroids(source, cell.n());
            } else if (anyGuide && bySample > 0) {
                forGuides.load(source.hasTable() ? source.table() : null, cell.n());
            }
            if (bySample < analyses.length) {
                statistics.setAcross(source.table(), cell.n(), start);
            }
            for (int place = 0; bySample > 0 && place < Math.min(batch, count - start); place++) {
                inHand = first + start + place;
                analyse(place, start + place, byStatistics);
                count = goesOn.getAsBoolean() ? count : start + place + 1;
                source.measure(place, courses, start + place);
            }
            if (bySample == 0) {
                source.measureTable(courses, start);
            }
        }
        Outcomes[] outcomes = new Outcomes[analyses.length];
        for (int i = 0; i < analyses.length; i++) {
            if (byStatistics[i]) {
                analyses[i].read(statistics, count);
            }
            outcomes[i] = analyses[i].finish(count);
        }
        return new Block(cell, layout, outcomes, courses, first, count);
    }

    private void setGuides(int size) {
        pilot = size;
        anyGuide = false;
        climbsCentroids = false;
        boolean hasCentroids = source.hasWholeBatches() && !source.hasTable() && cell.n() <= Batch.MOST_IN_LANES;
        for (int i = 0; i < analyses.length; i++) {
            if (!follows[i]) {
                int method = i;
                Guide guide = Guides.of(study, cell, layout, method, size);
                analyses[i]
                        .estimation()
                        .setRefitGuides(refits ->
                                Guides.of(study, cell, layout, method, Guides.pilotOf((inHand + 1) * refits)));
                analyses[i].estimation().setGuide(guide, forGuides);
                anyGuide |= guide != null;
                climbsCentroids |= hasCentroids
                        && guide != null
                        && layout.methods().get(i).estimator().takesCentroids();
            }
        }
    }

    private void analyse(int place, int slot, boolean[] skipped) {
        Strata data = source.data(place);
        if (anyGuide) {
            forGuides.select(place, data);
        }
        for (int i = 0; i < analyses.length; i++) {
            if (!skipped[i]) {
                if (!follows[i]) {
                    analyses[i].estimation().run(data, keys[place]);
                }
                analyses[i].read(slot);
            }
        }
    }

    /** What the methods see of one replicate. */
    public Strata data(long replicate) {
        return source.alone(RandomStream.key(cell.streamKey(study.settings().seed()), replicate));
    }
}
