package fuzzylife.study;

import fuzzylife.analysis.Method;
import fuzzylife.config.ModelGrid;
import fuzzylife.design.Design;
import fuzzylife.family.JointModel;
import fuzzylife.family.Parameter;
import fuzzylife.numerics.RandomStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One true model, sample size and design. Its keys are hashes of those and not of its place in the study, so adding
 * cells changes none.
 */
public final class Cell {
    private static final String DIGITS = "0123456789abcdefghjkmnpqrstvwxyz";
    public static final int LARGEST_BLOCK = 64;

    private final Scenario scenario;
    private final ModelGrid grid;
    private final double[] values;
    private final List<Integer> sizes;
    private final Design design;
    private final long populationKey;

    Cell(Scenario scenario, ModelGrid grid, double[] values, List<Integer> sizes, Design design) {
        this.scenario = scenario;
        this.grid = grid;
        this.values = values;
        this.sizes = sizes;
        this.design = design;
        long key = RandomStream.key(
                sizes.get(0), grid.model().name() + (grid.model().hasCauses() ? " in series" : ""));
        if (!grid.model().isOneSample()) {
            // The names tell which parameters are shared.
            key = RandomStream.key(
                    key,
                    sizes + " "
                            + grid.model().parameters().stream()
                                    .map(Parameter::name)
                                    .toList());
        }
        for (double value : values) {
            key = RandomStream.key(key, Double.doubleToLongBits(value));
        }
        populationKey = key;
    }

    public Scenario scenario() {
        return scenario;
    }

    public JointModel model() {
        return grid.model();
    }

    public List<Method> methods() {
        return grid.methods();
    }

    public double[] values() {
        return values;
    }

    /** The size of the only sample, or of the strength's. */
    public int n() {
        return sizes.get(0);
    }

    /** The size of each sample. */
    public List<Integer> sizes() {
        return sizes;
    }

    /** The units of all its samples. */
    public int units() {
        return design.groupSize()
                * (sizes.size() == 1
                        ? n()
                        : sizes.stream().mapToInt(size -> size).sum());
    }

    public Design design() {
        return design;
    }

    /** This cell with its samples cut to about {@code most} units, for timing. */
    public Cell withSizesUpTo(int most) {
        return new Cell(
                scenario,
                grid,
                values,
                sizes.stream()
                        .map(size -> Math.min(size, Math.max(2, most / design.groupSize())))
                        .toList(),
                design);
    }

    /**
     * The key from which each replicate's stream is derived. It ignores the design, so cells that differ only in that
     * share their true lifetimes.
     */
    public long streamKey(long seed) {
        return RandomStream.key(seed, populationKey);
    }

    public long key() {
        return RandomStream.key(RandomStream.key(populationKey, scenario.name()), design.label());
    }

    /** Cells of one kind differ only in their size and true values, so they take the same paths through the code. */
    public long kind() {
        return RandomStream.key(RandomStream.key(scenario.analysisKey(), model().name()), design.label());
    }

    /** Names its tallies in checkpoints. It changes with the methods and targets, as the tallies do. */
    public long tallyKey() {
        return RandomStream.key(key(), scenario.analysisKey());
    }

    /** The cell's name in the tables. It begins with a letter, so that no spreadsheet takes it for a number. */
    public String id() {
        long key = key();
        return IntStream.range(0, 11)
                .mapToObj(i -> String.valueOf(DIGITS.charAt((int) (key >>> (5 * i)) & 31)))
                .collect(Collectors.joining("", "c", ""));
    }

    /** How many replicates are tallied together: the greatest power of two up to 16,384 / units, from 1 to 64. */
    public int blockSize() {
        return Math.max(1, Math.min(LARGEST_BLOCK, Integer.highestOneBit((1 << 14) / units())));
    }

    public String describeModel() {
        return model().describe(values);
    }

    @Override
    public String toString() {
        return scenario.name() + ": " + describeModel() + ", n = " + n()
                + (sizes.size() > 1 ? ", n_stress = " + sizes.get(1) : "") + ", " + design.label();
    }
}
