package fuzzylife.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import fuzzylife.Cli;
import fuzzylife.Tools;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the scripts hand to a spark-submit that only prints its arguments. */
class ScriptsIT {
    @TempDir
    Path folder;

    private Cli submit(String options, String script, Object... arguments) throws Exception {
        Path home = folder.resolve("my spark");
        Path submit = Cli.write(
                Files.createDirectories(home.resolve("bin")), "spark-submit", "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        assertThat(submit.toFile().setExecutable(true)).isTrue();
        Cli.write(
                Files.createDirectories(home.resolve("conf")),
                "spark-defaults.conf",
                "spark.driver.extraJavaOptions -Dsite\\=1 \\\n  -Dmore=2\nspark.jars=site.jar  \n");
        Map<String, String> environment = Map.of(
                "PATH",
                submit.getParent() + File.pathSeparator + System.getenv("PATH"),
                "SPARK_HOME",
                "",
                "SPARK_CONF_DIR",
                "",
                "FUZZYLIFE_JAR",
                SparkHome.JAR.toString(),
                "SPARK_OPTIONS",
                options);
        return Tools.start(
                        folder,
                        environment,
                        Stream.concat(Stream.of(Path.of("submit", script).toAbsolutePath()), Arrays.stream(arguments))
                                .toArray())
                .finish();
    }

    @Test
    void theSitesOptionsAndJarsAreKept() throws Exception {
        assertThat(submit("--deploy-mode cluster", "standalone", "spark://127.0.0.1:1", "s.conf")
                        .succeeded()
                        .out())
                .containsPattern("--add-modules.* -Dsite=1 -Dmore=2\n");
        assertThat(submit("--name 'my study'", "yarn", "s.conf", "--jars=own.jar", "--out", "/out")
                        .succeeded()
                        .out()
                        .lines())
                .containsSequence("--name", "my study")
                .containsSequence("--jars", "site.jar,own.jar")
                .endsWith("run", "s.conf", "--out", "/out");
    }

    @Test
    void aRequestForClientModeIsHeard() throws Exception {
        assertThat(submit("--conf spark.submit.deployMode=client", "yarn", "in/s.conf", "--out", "out")
                        .succeeded()
                        .out()
                        .lines())
                .containsSequence("--deploy-mode", "client", "--class")
                .endsWith("run", "in/s.conf", "--out", "out");
    }

    @Test
    void slipsAreNamed() throws Exception {
        submit("", "yarn", "--overwrite", "s.conf").failed(2, "study file first");
        submit("", "standalone", "s.conf", "--out", "/out").failed(2, "Usage");
        submit("--name Bob's", "yarn", "s.conf", "--out", "/out").failed(2, "SPARK_OPTIONS");
    }
}
