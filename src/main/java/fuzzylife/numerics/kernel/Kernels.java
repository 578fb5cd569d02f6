package fuzzylife.numerics.kernel;

/**
 * The inner loops. Each group is a class that defines them one value at a time, and a subclass on the Vector API that
 * gives the same bits. The subclass is used where the JVM has its module and vectors of four doubles or more, unless
 * {@code -Dfuzzylife.scalar=true}.
 *
 * <p>A {@code count} or {@code width} is a multiple of {@link #LANES} unless a method says otherwise. Sums run in
 * that many interleaved lanes on any processor, so the order of addition never depends on the hardware.
 */
public final class Kernels {
    public static final int LANES = 8;

    public static final ColumnKernels COLUMNS = fastest(ColumnKernels.class, new ColumnKernels());
    public static final SumKernels SUMS = fastest(SumKernels.class, new SumKernels());
    public static final LaneKernels IN_LANES = fastest(LaneKernels.class, new LaneKernels());
    public static final DrawKernels DRAWS = fastest(DrawKernels.class, new DrawKernels());
    public static final RuleKernels RULES = fastest(RuleKernels.class, new RuleKernels());
    public static final IntegralKernels INTEGRALS = fastest(IntegralKernels.class, new IntegralKernels());

    private Kernels() {}

    private static <T> T fastest(Class<T> group, T scalar) {
        if (Boolean.getBoolean("fuzzylife.scalar")
                || ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return scalar;
        }
        try {
            if (!Class.forName("fuzzylife.numerics.kernel.Vectors")
                    .getDeclaredField("PAY_OFF")
                    .getBoolean(null)) {
                return scalar;
            }
            return Class.forName("fuzzylife.numerics.kernel.Vector" + group.getSimpleName())
                    .asSubclass(group)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unusable) {
            return scalar;
        }
    }

    public static boolean areVectorised() {
        return COLUMNS.getClass() != ColumnKernels.class;
    }

    /** The least multiple of {@link #LANES} that holds {@code count}. */
    public static int padded(int count) {
        return (count + LANES - 1) & -LANES;
    }
}
