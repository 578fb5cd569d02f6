package fuzzylife.cli;

import com.google.gson.JsonObject;
import fuzzylife.fuzzy.Strata;
import fuzzylife.input.BadInput;
import fuzzylife.input.SampleFile;
import fuzzylife.report.Display;
import fuzzylife.report.Format;
import fuzzylife.rows.Replay;
import fuzzylife.simulate.Fingerprint;
import fuzzylife.store.Manifest;
import fuzzylife.store.Results;
import fuzzylife.study.Cell;
import fuzzylife.study.Precision;
import fuzzylife.study.Study;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        sortOptions = false,
        description = "Compute one replicate again and print its sample and results.",
        footer = {
            "",
            "Example: fuzzylife replay results/quickstart --cell CELL --replicate 3 --save results/sample.csv",
            "The ids of the cells are in: fuzzylife show results/quickstart --format csv"
        })
final class ReplayCommand extends BaseCommand {
    @Parameters(paramLabel = "DIR", description = "A results folder.")
    String folder = "";

    @Option(names = "--cell", required = true, paramLabel = "ID", description = "The cell's id, or the start of it.")
    String id = "";

    @Option(names = "--replicate", required = true, paramLabel = "I", description = "Its number, counted from 0.")
    long replicate;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Save the sample as a CSV file that fit reads; a stress sample goes beside it.")
    @Nullable
    String file;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table (default), json, markdown or latex; csv prints the sample.")
    String formatName = "table";

    @Mixin
    StorageOptions storage = new StorageOptions();

    @Override
    void run() throws IOException {
        Format format = choose("--format", formatName, Format.values());
        Manifest manifest = Results.manifestOf(storage.folder(folder));
        Study study = manifest.readStudy();
        Cell cell = study.cell(id);
        Precision precision = study.settings().precision();
        long replications = precision == null ? study.settings().replications() : precision.mostReplications();
        if (replicate < 0 || replicate >= replications) {
            throw new BadInput("--replicate must be from 0 to " + (replications - 1));
        }
        if (!Fingerprint.of(study).equals(manifest.numerics())) {
            say("Warning: this build's numerics differ from those of the run, so the results may too.");
        }
        Replay replay = Replay.of(study, cell, replicate);
        if (file != null) {
            saveSamples(file, cell, replay.data());
        }
        if (format == Format.JSON) {
            Format.printJson(
                    new JsonObject(),
                    List.of(replay.observations(), replay.estimates(), replay.intervals(), replay.failures()),
                    out());
        } else if (format == Format.CSV) {
            if (cell.model().isOneSample()) {
                out().print(SampleFile.text(replay.data().get(0), cell.model().hasCauses()));
            } else {
                Format.printCsv(replay.observations(), out());
            }
        } else {
            List<String> failures = replay.failures().rows().stream()
                    .map(row -> (row.text(0) + " " + row.text(1)).strip() + " failed (" + row.text(2) + "): "
                            + row.text(3) + ".")
                    .toList();
            List<Display> displays = new ArrayList<>(List.of(
                    Display.of("Replicate " + replicate + " of " + cell, replay.observations(), 0, List.of()),
                    Display.of("Estimates", replay.estimates(), 3, failures)));
            if (!replay.intervals().rows().isEmpty()) {
                displays.add(Display.of("Intervals", replay.intervals(), 4, List.of()));
            }
            format.print(displays, width(), out());
        }
    }

    private void saveSamples(String name, Cell cell, Strata data) throws IOException {
        save(name, out -> out.write(SampleFile.text(data.get(0), cell.model().hasCauses())));
        if (data.size() > 1) {
            String stress = name.replaceFirst("(\\.[^./]*)?$", "-stress$1");
            save(stress, out -> out.write(SampleFile.text(data.get(1), false)));
            say("Fit them with --stress " + stress);
        }
        if (cell.design().mask() > 0) {
            say("Fit it with --masked-label '" + SampleFile.MASKED_LABEL + "'");
        }
    }
}
