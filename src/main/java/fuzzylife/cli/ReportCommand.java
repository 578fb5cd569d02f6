package fuzzylife.cli;

import fuzzylife.report.StudyReport;
import fuzzylife.store.ResultFolder;
import fuzzylife.store.Results;
import fuzzylife.store.Storage;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        sortOptions = false,
        description = "Write a study's report: one page that works offline.",
        footer = {"", "Example: fuzzylife report results/quickstart --html results/quickstart.html"})
final class ReportCommand extends BaseCommand {
    @Parameters(paramLabel = "DIR", description = "A results folder.")
    String folder = "";

    @Option(names = "--html", paramLabel = "FILE", description = "Where to write it. Default: DIR/report.html.")
    @Nullable
    String html;

    @Mixin
    StorageOptions storage = new StorageOptions();

    @Override
    void run() throws IOException {
        Storage place = storage.folder(folder);
        Results results = Results.open(place);
        if (html != null) {
            save(html, out -> StudyReport.write(results, out));
        } else {
            writeInto(place, results);
            say("Wrote " + folder + "/" + ResultFolder.REPORT);
        }
    }

    static void writeInto(Storage folder, Results results) throws IOException {
        try (Writer out = new BufferedWriter(
                new OutputStreamWriter(folder.create(ResultFolder.REPORT), StandardCharsets.UTF_8))) {
            StudyReport.write(results, out);
        }
    }
}
