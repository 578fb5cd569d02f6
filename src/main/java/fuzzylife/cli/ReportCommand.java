package fuzzylife.cli;

import java.io.BufferedWriter;
import picocli.CommandLine.Command;
import java.io.IOException;
import picocli.CommandLine.Mixin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import java.io.OutputStreamWriter;
import picocli.CommandLine.Parameters;
import fuzzylife.store.ResultFolder;
import fuzzylife.store.Results;
import java.nio.charset.StandardCharsets;
import fuzzylife.store.Storage;
import fuzzylife.report.StudyReport;
import java.io.Writer;
/** {@code report}. */
@Command(name = "report", sortOptions = false, description = "Write a study's report: one page that works offline.")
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
        try (Writer out = new BufferedWriter(new OutputStreamWriter(folder.create(ResultFolder.REPORT), StandardCharsets.UTF_8))) {
            StudyReport.write(results, out);
        }
    }
}
