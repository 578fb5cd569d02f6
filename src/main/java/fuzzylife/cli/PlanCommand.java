package fuzzylife.cli;

import fuzzylife.numerics.Decimals;
import fuzzylife.report.Display;
import fuzzylife.report.Format;
import fuzzylife.rows.ResultSchema;
import fuzzylife.schedule.Cost;
import fuzzylife.study.Precision;
import fuzzylife.study.Scenario;
import fuzzylife.study.Study;
import fuzzylife.studyfile.Cautions;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "plan",
        sortOptions = false,
        description = "Check a study file, list its grid and estimate its cost.",
        footer = {"", "Example: fuzzylife plan conf/quickstart.conf --set replications=1e6"})
final class PlanCommand extends BaseCommand {
    private static final int USUAL_CELLS = 40;
    private static final double TRIAL_SECONDS = 3;

    @Parameters(paramLabel = "STUDY.conf", description = "The study file.")
    String file = "";

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Override a key of the study.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--all", description = "List every cell, not only the first " + USUAL_CELLS + ".")
    boolean all;

    @Mixin
    StorageOptions storage = new StorageOptions();

    @Override
    void run() {
        Study study = storage.study(file, overrides);
        Table cells = Table.of(
                "cells",
                Column.list("cell:t", "scenario:t", "model:t", "n:c", ResultSchema.STRESS_SIZE + ":c", "observe:t"));
        study.allCells()
                .limit(all ? study.cells() : USUAL_CELLS)
                .forEach(cell -> cells.rows()
                        .add(new Row(
                                cell.id(),
                                cell.scenario().name(),
                                cell.describeModel(),
                                cell.n(),
                                cell.sizes().size() > 1 ? cell.sizes().get(1) : null,
                                cell.design().label())));
        List<String> notes = new ArrayList<>();
        if (cells.rows().size() < study.cells()) {
            notes.add("... and " + Decimals.grouped(study.cells() - cells.rows().size()) + " more; --all lists them.");
        }
        study.scenarios().stream()
                .limit(USUAL_CELLS)
                .forEach(scenario -> notes.add("Methods of " + scenario.name() + ": " + methods(scenario) + "."));
        List<String> tests = study.scenarios().stream()
                .flatMap(scenario -> tests(scenario, study.scenarios().size() > 1))
                .toList();
        notes.addAll(tests.subList(0, all ? tests.size() : Math.min(tests.size(), USUAL_CELLS)));
        if (!all && tests.size() > USUAL_CELLS) {
            notes.add(
                    "... and " + Decimals.grouped(tests.size() - USUAL_CELLS) + " more life tests; --all lists them.");
        }
        Cautions.of(study).forEach(caution -> notes.add("Note: " + caution));
        Study.Settings settings = study.settings();
        String caption = Decimals.counted(study.cells(), "cell") + ", " + Decimals.grouped(settings.replications())
                + " replications each, seed " + settings.seed();
        Format.TABLE.print(List.of(Display.of(caption, cells, 1, notes)), width(), out());

        double seconds = Cost.of(study, settings.replications(), TRIAL_SECONDS);
        int cores = Runtime.getRuntime().availableProcessors();
        out().println("Estimated cost: about " + ProgressLine.duration(seconds) + " on one core, or "
                + ProgressLine.duration(seconds / cores) + " on the " + cores + " here, plus start-up.");
        Precision precision = settings.precision();
        if (precision != null) {
            out().println("If every cell runs to the cap: about "
                    + ProgressLine.duration(seconds * precision.mostReplications() / settings.replications())
                    + " on one core.");
        }
    }

    /** A sentence for each censoring rule at each sample size. */
    private static Stream<String> tests(Scenario scenario, boolean withName) {
        return scenario.tests().stream()
                .flatMap(test -> Stream.ofNullable(test.design().censoring())
                        .flatMap(rule -> test.sizes().stream()
                                .map(n -> "Test " + test.design().label() + (withName ? " of " + scenario.name() : "")
                                        + ", n = " + n + ": " + rule.describe(n) + ".")))
                .distinct();
    }

    private static String methods(Scenario scenario) {
        return IntStream.range(0, scenario.methodLabels().size())
                .mapToObj(i -> scenario.methodLabels().get(i)
                        + scenario.grids().get(0).methods().get(i).intervals().stream()
                                .map(interval -> " + " + interval.name())
                                .collect(Collectors.joining()))
                .collect(Collectors.joining(", "));
    }
}
