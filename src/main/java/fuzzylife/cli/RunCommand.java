package fuzzylife.cli;

import fuzzylife.input.BadInput;
import fuzzylife.numerics.Decimals;
import fuzzylife.report.Display;
import fuzzylife.report.Format;
import fuzzylife.report.StudyTables;
import fuzzylife.schedule.Backlog;
import fuzzylife.schedule.Rehearsal;
import fuzzylife.spark.Launch;
import fuzzylife.spark.StudyRun;
import fuzzylife.spark.Submission;
import fuzzylife.store.ResultFolder;
import fuzzylife.store.Results;
import fuzzylife.store.Storage;
import fuzzylife.study.Study;
import fuzzylife.studyfile.Cautions;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        sortOptions = false,
        description = "Run a study and write Parquet. On the same folder again, resume or extend it.",
        footer = {"", "Example: fuzzylife run conf/quickstart.conf --set replications=5000 --out results/quickstart"})
final class RunCommand extends BaseCommand {
    private static final int MOST_SUMMARY_ROWS = 60;
    /** Beyond this the tables are not held in memory for a summary and a report. */
    private static final int MOST_REPORTED_ROWS = 200_000;

    @Parameters(paramLabel = "STUDY.conf", description = "The study file: a path or a Hadoop URI.")
    String file = "";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The results folder: a path or a Hadoop URI. Default: results/STUDY.")
    @Nullable
    String out;

    @Option(names = "--master", paramLabel = "URL", description = "The Spark master. Default: local[*].")
    @Nullable
    String master;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a key of the study, as in --set replications=1e6.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--overwrite", description = "Discard the folder's earlier results.")
    boolean overwrite;

    /** For {@code submit/cluster-submit}: only check the run, and write the resolved study to this file. */
    @Option(names = "--prepare", hidden = true)
    @Nullable
    Path prepared;

    @Mixin
    StorageOptions storage = new StorageOptions();

    private volatile boolean interrupted;

    @Override
    void run() throws IOException {
        Study study = storage.study(file, overrides);
        String name = file.replaceAll(".*/|\\.[^./]*$", "");
        String location = out == null ? "results/" + name : out;
        checkPlaces(location);
        if (prepared != null) {
            prepare(study, location, prepared);
            return;
        }
        if (!Submission.isSubmitted() && (master == null || master.startsWith("local"))) {
            Rehearsal.startInBackground(study);
        }
        Cautions.of(study).forEach(caution -> say("Note: " + caution));
        Thread hook = new Thread(() -> {
            interrupted = true;
            say("\nStopped. The same command resumes from the last checkpoint.");
        });
        try (StudyRun run = new StudyRun(study, storage.folder(location), overwrite)) {
            announce(run, study);
            Runtime.getRuntime().addShutdownHook(hook);
            try {
                Launch launch = new Launch(name, master, storage.settings, shippedJars());
                if (run.needsSpark()) {
                    try (ProgressLine progress = new ProgressLine(
                            err(), run.backlog().done(), run.backlog().planned(), run::lacksExecutors)) {
                        run.startAndCompute(launch, progress);
                    }
                } else if (Submission.needsContext()) {
                    run.start(launch);
                }
                finish(run, location);
            } finally {
                if (!interrupted) {
                    Runtime.getRuntime().removeShutdownHook(hook);
                }
            }
        }
    }

    @Override
    int fail(Throwable fault, String message, int status) {
        return interrupted ? status : super.fail(fault, message, status);
    }

    private void prepare(Study study, String location, Path shipped) throws IOException {
        Cautions.of(study).forEach(caution -> say("Note: " + caution));
        try {
            if (!isOnDisk(location)) {
                ResultFolder.inspect(storage.folder(location), study, overwrite);
            }
        } catch (IOException unreachable) {
            // It may be that only the cluster has access.
            say("Note: " + location + " cannot be checked from here: "
                    + String.valueOf(unreachable).lines().findFirst().orElse(""));
        }
        Files.writeString(shipped, study.resolved());
    }

    private static boolean isOnDisk(String location) {
        return !Storage.isUri(location) || location.startsWith("file:");
    }

    private void checkPlaces(String location) {
        if ((Submission.isClusterMode() || prepared != null) && isOnDisk(location)) {
            if (!location.matches("(file:)?/.*")) {
                throw new BadInput(
                        "in cluster mode the driver's working folder is discarded; give --out a URI or a shared absolute path");
            }
            say(
                    "Note: " + location
                            + " is on whichever machine or pod runs the driver. Unless a shared volume is mounted there, the results stay behind or end with it.");
        }
        if (master != null && !master.matches("local(\\[(\\*|[1-9]\\d*)(, *\\d+)?])?|local-cluster\\[.*]|spark://.+")) {
            throw new BadInput("--master takes local[N], local[*] or spark://HOST:PORT, not " + BadInput.quote(master)
                    + "; for YARN and Kubernetes see docs/clusters.md");
        }
    }

    private void announce(StudyRun run, Study study) {
        if (run.folder().tornCheckpoints() > 0) {
            say("A checkpoint was torn; its work is done again.");
        }
        Optional.ofNullable(run.folder().numericsNote()).ifPresent(this::say);
        Backlog backlog = run.backlog();
        say(
                run.needsSpark()
                        ? Decimals.counted(study.cells(), "cell") + ", "
                                + Decimals.grouped(backlog.planned()) + " replicates"
                                + (study.settings().precision() == null ? "" : " at least")
                                + (backlog.done() > 0
                                        ? "; resuming with " + Decimals.grouped(backlog.done()) + " done"
                                        : "")
                        : "All replicates are already done.");
    }

    private List<String> shippedJars() throws IOException {
        List<String> shipped = new ArrayList<>(
                jars.stream().map(jar -> Path.of(jar).toUri().toString()).toList());
        try {
            URI own = RunCommand.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI();
            if (!Submission.isSubmitted() && own.getPath().endsWith(".jar")) {
                shipped.add(own.toString());
            }
        } catch (URISyntaxException malformed) {
            throw new IOException(malformed);
        }
        return shipped;
    }

    private void finish(StudyRun run, String location) throws IOException {
        Results results = run.publish();
        long rows = run.rows();
        boolean reported = rows <= MOST_REPORTED_ROWS;
        if (!run.folder().wasFinished()) {
            if (reported) {
                ReportCommand.writeInto(run.folder().storage(), results);
            }
            run.folder().markComplete();
        }
        List<Display> displays = rows <= 20 * MOST_SUMMARY_ROWS
                ? StudyTables.of(results).displays(StudyTables.Layout.SUMMARY)
                : List.of();
        if (!displays.isEmpty()
                && displays.stream().mapToInt(display -> display.lines().size()).sum() <= MOST_SUMMARY_ROWS) {
            Format.TABLE.print(displays, width(), out());
            Display missed = StudyTables.of(results).missedLevels();
            Format.TABLE.print(missed.notes().isEmpty() ? List.of() : List.of(missed), width(), out());
        } else if (reported) {
            Format.TABLE.print(List.of(StudyTables.of(results).findings()), width(), out());
        }
        int capped = results.manifest().capped().size();
        if (capped > 0) {
            say(Decimals.grouped(capped)
                    + " of the cells reached max-replications before their precision; the manifest lists them.");
        }
        // A URI may have left out the host, which only the cluster's settings supplied.
        String place = Storage.isUri(location) ? run.folder().storage().location() : location;
        String word = place.matches("[\\p{L}\\d/:.@_+=,-]+") ? place : "'" + place.replace("'", "'\\''") + "'";
        say("Tables: fuzzylife show " + word + "\nReport: "
                + (reported ? place + "/" + ResultFolder.REPORT : "fuzzylife report " + word));
    }
}
