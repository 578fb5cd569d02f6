package fuzzylife.cli;

import com.google.gson.JsonObject;
import fuzzylife.input.BadInput;
import fuzzylife.input.Names;
import fuzzylife.report.Display;
import fuzzylife.report.Filter;
import fuzzylife.report.Format;
import fuzzylife.report.StudyTables;
import fuzzylife.store.Results;
import fuzzylife.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "show",
        sortOptions = false,
        description = "Print a study's results.",
        footer = {
            "",
            "Example: fuzzylife show results/quickstart --where target=scale --mcse",
            "     or: fuzzylife show results/quickstart --pivot --measures bias,mse --format latex"
        })
final class ShowCommand extends BaseCommand {
    private static final List<String> TABLES = List.of(
            "estimates", "intervals", "failures", "integrated", "durations", "gaps", "wins", "ranks", "replicates");

    @Parameters(paramLabel = "DIR", description = "A results folder.")
    String folder = "";

    @Option(
            names = "--table",
            paramLabel = "NAME",
            description =
                    "estimates, intervals, failures, integrated, durations, gaps, wins, ranks or replicates. Default: a summary; for csv, estimates; for json, the first six.")
    @Nullable
    String table;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv, json, markdown or latex.")
    String formatName = "table";

    @Option(
            names = "--where",
            paramLabel = "CONDITION",
            description = "Keep rows, as in n=20,40 or 'n>=50' or k=none or 'target=cause1.*'. Repeatable.")
    List<String> conditions = new ArrayList<>();

    @Option(
            names = "--measures",
            split = ",",
            paramLabel = "NAME",
            description = "Such as bias,mse,mae,mape,imse,coverage,length.")
    List<String> measures = new ArrayList<>();

    @Option(names = "--pivot", description = "The layout of papers: n and target down, scheme and method across.")
    boolean pivot;

    @Option(names = "--down", split = ",", paramLabel = "KEY", description = "The keys of a pivot's rows.")
    List<String> down = new ArrayList<>();

    @Option(names = "--across", split = ",", paramLabel = "KEY", description = "The keys of a pivot's columns.")
    List<String> across = new ArrayList<>();

    @Option(
            names = "--order",
            split = ",",
            paramLabel = "COLUMN",
            description = "Pick and order a pivot's columns, as in exact/mle,vague/mle.")
    List<String> order = new ArrayList<>();

    @Option(names = "--mcse", description = "Put each Monte Carlo error in brackets.")
    boolean errors;

    @Mixin
    StorageOptions storage = new StorageOptions();

    @Override
    void run() throws IOException {
        Format format = choose("--format", formatName, Format.values());
        if (table != null && !TABLES.contains(table)) {
            throw new BadInput("--table: " + Names.unknown("table", table, TABLES));
        }
        Filter filter = new Filter(conditions);
        Results results = Results.open(storage.folder(folder));
        String unfinished = results.unfinished();
        if (unfinished != null && format != Format.TABLE) {
            say(unfinished);
        }
        List<Display> displays =
                new ArrayList<>(unfinished == null ? List.of() : List.of(Display.ofNotes(List.of(unfinished))));
        if (Results.REPLICATES.equals(table)) {
            Table kept = results.read(Results.REPLICATES, Long.MAX_VALUE, filter::on);
            filter.check(List.of(kept));
            print(format, List.of(kept), displays, results);
            return;
        }
        StudyTables all = StudyTables.of(results);
        filter.check(all.all());
        StudyTables tables = all.where(filter::on);
        if (tables.estimates().rows().isEmpty() && tables.integrated().rows().isEmpty()) {
            throw new BadInput("no row of " + folder + " meets --where " + String.join(" --where ", conditions));
        }
        StudyTables.Layout layout = new StudyTables.Layout(
                pivot, measures.isEmpty() ? usualMeasures() : measures, down, across, order, errors);
        if (!format.isForMachines() && !"failures".equals(table)) {
            List<Display> own = switch (String.valueOf(table)) {
                case "wins" -> List.of(tables.winsDisplay(measures));
                case "ranks" -> tables.rankDisplays(measures);
                case "gaps" -> tables.gapDisplays(measures);
                case "durations" -> tables.durationDisplays(errors);
                default -> tables.displays(layout);
            };
            displays.addAll(own.isEmpty() ? List.of(Display.ofNotes(List.of(whyEmpty(all)))) : own);
            format.print(displays, width(), out());
        } else {
            print(format, rowsOf(tables, layout), displays, results);
        }
    }

    private List<Table> rowsOf(StudyTables tables, StudyTables.Layout layout) {
        return switch (String.valueOf(table)) {
            case "wins" -> List.of(tables.wins(measures));
            case "ranks" -> List.of(tables.ranks(measures));
            case "durations" -> List.of(tables.durations());
            case "failures" -> List.of(tables.failures());
            case "gaps" -> List.of(tables.gaps(measures));
            default ->
                layout.isPivot() || !measures.isEmpty()
                        ? List.of(tables.pivotTable(layout))
                        : tables.all().stream()
                                .filter(each -> table == null || table.equals(each.name()))
                                .toList();
        };
    }

    private String whyEmpty(StudyTables all) {
        return switch (String.valueOf(table)) {
            case "ranks" -> "No scenario has two methods to rank.";
            case "gaps" ->
                "There are no gaps in these measures: they need two methods that differ and seldom fail, and a run that kept them.";
            case "integrated" ->
                !all.integrated().rows().isEmpty()
                        ? "No integrated measure meets --where; their target is R, without a time."
                        : "There are no integrated measures: they need times in the study's reliability, and a run that kept them.";
            default -> "No row has these measures.";
        };
    }

    private List<String> usualMeasures() {
        if (table == null) {
            return List.of();
        }
        if (table.equals("integrated")) {
            return List.of("imse", "imape");
        }
        return table.equals("intervals")
                ? List.of("coverage", "miss_below", "miss_above", "length", "shape")
                : List.of("truth", "mean", "bias", "emp_se", "model_se", "mse", "rmse", "failures");
    }

    private void print(Format format, List<Table> tables, List<Display> displays, Results results) throws IOException {
        Table first = tables.get(0);
        if (format == Format.JSON) {
            JsonObject fields = new JsonObject();
            if (results.unfinished() != null) {
                fields.addProperty("state", "unfinished");
            }
            Format.printJson(fields, tables, out());
        } else if (format == Format.CSV) {
            Format.printCsv(first, out());
        } else {
            displays.add(
                    first.rows().isEmpty()
                            ? Display.ofNotes(List.of("The table " + first.name() + " has no rows."))
                            : Display.compact(first));
            format.print(displays, width(), out());
        }
    }
}
