package fuzzylife.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import fuzzylife.Tools;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A local run on a laptop that goes to sleep. */
@Tag("exhaustive")
class SleepIT {
    /** Longer than the two minutes after which Spark gives an executor up. */
    private static final long SLEEP_MILLISECONDS = 125_000;

    /** Heartbeats and their checks are frequent here, so that an executor that was given up ends the process in seconds. */
    @Test
    void aLongPauseDoesNotEndTheRun(@TempDir Path folder) throws Exception {
        Path out = folder.resolve("out");
        try (Tools.Started run = Tools.start(
                folder,
                Map.of(),
                Tools.LAUNCHER,
                "run",
                SparkHome.MIXED,
                "--out",
                out,
                "--set",
                "replications=1e9",
                "--verbose",
                "--conf",
                "spark.executor.heartbeatInterval=100ms",
                "--conf",
                "spark.network.timeoutInterval=100ms")) {
            run.await(() -> Tools.checkpoints(out) >= 3);
            run.signal("STOP");
            Thread.sleep(SLEEP_MILLISECONDS);
            int before = Tools.checkpoints(out);
            run.signal("CONT");
            run.await(() -> Tools.checkpoints(out) >= before + 6);
            assertThat(run.err()).content().doesNotContain("no recent heartbeats");
        }
    }
}
