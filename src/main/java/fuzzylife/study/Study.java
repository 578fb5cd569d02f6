package fuzzylife.study;

import fuzzylife.config.ModelGrid;
import fuzzylife.input.BadInput;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked study: a grid of cells, numbered through its scenarios. */
public final class Study implements Serializable {
    private static final long serialVersionUID = 1;

    /** What holds for the whole study. */
    public record Settings(
            long seed,
            long replications,
            double level,
            boolean keepsReplicates,
            boolean hasMedians,
            boolean hasCommonReplicates,
            @Nullable Precision precision)
            implements Serializable {}

    private final Settings settings;
    private final Scenario[] scenarios;
    private final String resolved;
    /** For each model grid of the study: its first cell, its scenario, and its index within that scenario. */
    private final int[] firstCells;

    private final int[] scenarioOfGrid;
    private final int[] placeOfGrid;

    public Study(Settings settings, List<Scenario> scenarios, String resolved) {
        this.settings = settings;
        this.scenarios = scenarios.toArray(new Scenario[0]);
        this.resolved = resolved;
        int grids =
                scenarios.stream().mapToInt(scenario -> scenario.grids().size()).sum();
        firstCells = new int[grids + 1];
        scenarioOfGrid = new int[grids];
        placeOfGrid = new int[grids];
        for (int index = 0, grid = 0; index < scenarios.size(); index++) {
            Scenario scenario = scenarios.get(index);
            for (int place = 0; place < scenario.grids().size(); place++, grid++) {
                scenarioOfGrid[grid] = index;
                placeOfGrid[grid] = place;
                firstCells[grid + 1] = firstCells[grid]
                        + ((int) scenario.grids().get(place).size())
                                * scenario.tests().size();
            }
        }
    }

    public Settings settings() {
        return settings;
    }

    public List<Scenario> scenarios() {
        return List.of(scenarios);
    }

    /** The study as JSON, with every include, substitution and default written out. It reads back as this study. */
    public String resolved() {
        return resolved;
    }

    public int cells() {
        return firstCells[firstCells.length - 1];
    }

    public Cell cell(int index) {
        int found = Arrays.binarySearch(firstCells, index);
        int place = found >= 0 ? found : -found - 2;
        Scenario scenario = scenarios[scenarioOfGrid[place]];
        ModelGrid grid = scenario.grids().get(placeOfGrid[place]);
        int rest = index - firstCells[place];
        Scenario.Test test = scenario.tests().get(rest % scenario.tests().size());
        return new Cell(scenario, grid, grid.values(rest / scenario.tests().size()), test.sizes(), test.design());
    }

    public Stream<Cell> allCells() {
        return IntStream.range(0, cells()).mapToObj(this::cell);
    }

    /** The cell whose id begins with this text. */
    public Cell cell(String id) {
        List<Cell> found =
                allCells().filter(cell -> cell.id().startsWith(id)).limit(2).toList();
        if (found.size() != 1) {
            throw new BadInput((found.isEmpty() ? "no cell has the id " : "several cells' ids begin with ")
                    + BadInput.quote(id) + "; the ids are in the column cell of each table, such as " + cell(0).id());
        }
        return found.get(0);
    }
}
