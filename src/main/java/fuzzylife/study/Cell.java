package fuzzylife.study;

import fuzzylife.analysis.Method;
import fuzzylife.design.Design;
import fuzzylife.family.Model;
import fuzzylife.family.Parameter;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.RandomStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One true model, sample size and way of observing. Its keys follow from what it is, never from where it stands. */
public final class Cell {
    private static final String DIGITS = "0123456789abcdefghjkmnpqrstvwxyz";
    public static final int LARGEST_BLOCK = 64;

    private final Scenario scenario;
    private final ModelGrid grid;
    private final double[] values;
    private final int n;
    private final Design design;
    private final long populationKey;

    Cell(Scenario scenario, ModelGrid grid, double[] values, int n, Design design) {
        this.scenario = scenario;
        this.grid = grid;
        this.values = values;
        this.n = n;
        this.design = design;
        long key = RandomStream.key(n, grid.model().name() + (grid.model().hasCauses() ? " in series" : ""));
        for (double value : values) {
            key = RandomStream.key(key, Double.doubleToLongBits(value));
        }
        populationKey = key;
    }

    public Scenario scenario() {
        return scenario;
    }

    public Model model() {
        return grid.model();
    }

    public List<Method> methods() {
        return grid.methods();
    }

    public double[] values() {
        return values;
    }

    public int n() {
        return n;
    }

    public Design design() {
        return design;
    }

    public Cell withSize(int size) {
        return new Cell(scenario, grid, values, size, design);
    }

    /** Each replicate's stream branches off this. Cells that differ only in how they observe share their true lifetimes. */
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

    /** Names its tallies in checkpoints; it changes when they would. */
    public long tallyKey() {
        return RandomStream.key(key(), scenario.analysisKey());
    }

    /** It begins with a letter, so that no spreadsheet takes it for a number. */
    public String id() {
        long key = key();
        return IntStream.range(0, 11)
                .mapToObj(i -> String.valueOf(DIGITS.charAt((int) (key >>> (5 * i)) & 31)))
                .collect(Collectors.joining("", "c", ""));
    }

    /** Replicates tallied together: a power of two that depends on n alone. */
    public int blockSize() {
        return Math.max(1, Math.min(LARGEST_BLOCK, Integer.highestOneBit((1 << 14) / n)));
    }

    /** Such as {@code weibull(shape = 2, scale = 10)}. */
    public String describeModel() {
        List<Parameter> parameters = model().parameters();
        return IntStream.range(0, values.length)
                .mapToObj(i -> parameters.get(i).name() + " = " + Decimals.shortest(values[i]))
                .collect(Collectors.joining(", ", model().name() + "(", ")"));
    }

    @Override
    public String toString() {
        return scenario.name() + ": " + describeModel() + ", n = " + n + ", " + design.label();
    }
}
