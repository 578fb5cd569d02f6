package fuzzylife.numerics.kernel;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Some cheap passes in a row. Once they have been run often, they become one loop that keeps its values in the processor's
 * registers. It takes the same steps as the passes, so when that happens changes no bit.
 */
public final class Loop {
    /** In place of a slot: a scale of 1, or no offset. */
    public static final int NONE = -1;

    /** The JIT gives up on the vectors of a much longer method. */
    public static final int MOST_STEPS = 28;

    /** The values after which the passes have cost about as much as compiling their loop will. */
    private static final long HOT = 1 << 23;
    /** Starting a pass costs as much as this many values. */
    private static final int START = 200;

    private static final Map<Plan, Loop> KNOWN = new ConcurrentHashMap<>();

    /** Each is as the method of {@link ColumnKernels} of its name. */
    public enum Kind {
        COMBINE,
        MULTIPLY,
        RECIPROCAL,
        SQRT,
        WHERE,
        GREATER,
        /** {@link LaneKernels#sum}, into the row that is its target. */
        SUM
    }

    /** A register, and the slots of its scale and its offset. */
    public record Input(int register, int scale, int offset) {}

    /** One pass. Its result is stored only if it is needed after the loop. */
    public record Step(Kind kind, int target, Input first, Input second, boolean isStored) {}

    /** In lanes, a scale or an offset is no slot, but a register that holds a row. */
    public record Plan(List<Step> steps, boolean isInLanes) {}

    /** What {@link LoopWriter} makes. */
    abstract static class Body {
        abstract void run(double[][] registers, double[] slots, int count);
    }

    private final Plan plan;
    private volatile @Nullable Body body;
    /** Threads may overwrite each other's counts, which only puts the compiling off. */
    private long work = Kernels.areVectorised() ? 0 : HOT;

    private Loop(Plan plan) {
        this.plan = plan;
    }

    public static Loop of(Plan plan) {
        return KNOWN.computeIfAbsent(plan, Loop::new);
    }

    /** False if it is not compiled yet, so that the caller must run the passes. */
    public boolean run(double[][] registers, double[] slots, int count) {
        Body compiled = body;
        if (compiled != null) {
            compiled.run(registers, slots, count);
        } else if (work < HOT) {
            work += START + count;
            if (work >= HOT) {
                WarmUp.inBackground(plan, ready -> body = ready);
            }
        }
        return compiled != null;
    }

    /** Without waiting for it to be hot or fast, for tests. */
    public void compileNow() {
        body = Kernels.areVectorised() ? LoopWriter.compile(plan) : null;
    }
}
