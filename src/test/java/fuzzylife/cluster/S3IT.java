package fuzzylife.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.Tools;
import fuzzylife.spark.Rounds;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("cluster")
class S3IT {
    @TempDir
    Path folder;

    @Test
    void aKilledRunResumesOnAnObjectStoreAndTheLauncherShowsIt() throws Exception {
        Path connector = SparkHome.fetch("submit/s3-connector.xml");
        SparkHome spark = SparkHome.of(folder, "2.13", SparkHome.EMBEDDED, connector);
        String out = S3Server.BUCKET + "/out";
        try (S3Server server = S3Server.start(folder);
                Stream<Path> jars = Files.list(connector)) {
            List<Object> run = new ArrayList<>(server.options());
            Collections.addAll(
                    run,
                    "--master",
                    "local[2]",
                    "--class",
                    "fuzzylife.cli.Main",
                    SparkHome.JAR,
                    "run",
                    SparkHome.MIXED,
                    "--out",
                    out,
                    "--set",
                    "keep-replicates=true",
                    "--conf",
                    Rounds.TASK_SECONDS + "=0.3");
            try (Tools.Started first = spark.start("spark-submit", run)) {
                first.await(() -> server.list("out/_checkpoints/").size() >= 2);
            }
            assertThat(spark.start("spark-submit", run).finish().succeeded().err())
                    .contains("resuming");
            assertThat(server.list("out/"))
                    .contains("out/_SUCCESS", "out/report.html")
                    .noneMatch(name -> name.matches("out/(_lock|_staging).*"));

            List<Object> show = new ArrayList<>(
                    List.of("show", out, "--jars", jars.map(Path::toString).collect(Collectors.joining(","))));
            show.addAll(server.options());
            JsonObject expected = Samples.simulate(Files.readString(SparkHome.MIXED));
            assertThat(spark.start("fuzzylife", show, "--format", "json")
                            .finish()
                            .json())
                    .isEqualTo(expected);
            assertThat(spark.start("fuzzylife", show, "--table", "replicates", "--format", "csv")
                            .finish()
                            .succeeded()
                            .out()
                            .lines())
                    .hasSize(1 + 300 * Cli.rows(expected, "estimates").size())
                    .doesNotHaveDuplicates();
        }
    }
}
