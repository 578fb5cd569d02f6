package fuzzylife.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.Tools;
import fuzzylife.store.FolderLock;
import fuzzylife.store.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("cluster")
class HdfsIT {
    @TempDir
    static Path folder;

    private static Hadoop hadoop;

    @BeforeAll
    static void start() throws IOException {
        hadoop = new Hadoop(folder);
    }

    @AfterAll
    static void stop() {
        hadoop.close();
    }

    @Test
    void aStudyIsReadFromWrittenToAndExtendedOnHdfs() throws Exception {
        String study = hadoop.uri("/studies/kept.conf");
        String out = hadoop.uri("/studies/out");
        Storage storage = hadoop.folder("/studies");
        storage.writeText("mixed.conf", Files.readString(SparkHome.MIXED));
        storage.writeText("kept.conf", "include \"mixed.conf\"\nkeep-replicates = true\n");
        Cli.study(study, out, "--set", "replications=100");
        try (FolderLock other = storage.lock("out/_lock")) {
            Cli.run("run", study, "--out", out).failed(2, "another run is writing");
            other.check();
        }
        assertThat(Cli.study(study, out).err()).contains("resuming");
        SparkHome.assertLocalBits(out, 300);
        assertThat(storage.list("out")).contains("_SUCCESS", "report.html").doesNotContain("_lock", "_staging");

        Map<String, String> site = Map.of("HADOOP_CONF_DIR", hadoop.siteFolder().toString());
        assertThat(Tools.start(folder, site, Tools.LAUNCHER, "show", "hdfs:///studies/out", "--format", "json")
                        .finish()
                        .succeeded()
                        .out())
                .isEqualTo(Cli.tables(out));
    }

    @Test
    void aDriverThatWakesAfterAnotherHasComeAndGoneWritesNothing() throws Exception {
        String text = "scenarios { model { family = weibull, shape = 2, scale = 10 }, n = 20 }\n";
        Path study = Cli.write(folder, "study.conf", text);
        String out = hadoop.uri("/paused");
        Storage storage = hadoop.folder("/paused");
        try (Tools.Started first = Tools.start(
                folder,
                Map.of(),
                Tools.LAUNCHER,
                "run",
                study,
                "--out",
                out,
                "--set",
                "seed=7",
                "--set",
                "replications=1e10")) {
            first.await(() -> storage.list("_checkpoints").size() >= 3);
            first.signal("STOP");
            Cli.study(study, out, "--set", "seed=8", "--overwrite");
            first.signal("CONT");
            first.finish().failed(1, "another run has taken over");
        }
        assertThat(storage.list("")).contains("_SUCCESS").doesNotContain("_lock");
        Cli.study(study, out, "--set", "seed=8", "--set", "replications=3000");
        assertThat(JsonParser.parseString(Cli.tables(out)))
                .isEqualTo(Samples.simulate(text + "seed = 8, replications = 3000"));
    }
}
