package fuzzylife;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.store.FolderLock;
import fuzzylife.store.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HdfsIT {
    @Test
    void aStudyIsReadFromWrittenToAndExtendedOnHdfs(@TempDir Path folder) throws IOException {
        String text = Files.readString(Path.of("src/test/resources/studies/mixed.conf"));
        try (MiniDFSCluster cluster = new MiniDFSCluster.Builder(new Configuration(), folder.toFile())
                .numDataNodes(1)
                .build()) {
            String root = "hdfs://127.0.0.1:" + cluster.getNameNodePort() + "/studies";
            Storage storage = Storage.of(root, Configuration::new);
            storage.writeText("mixed.conf", text);
            storage.writeText("kept.conf", "include \"mixed.conf\"\nkeep-replicates = true\n");
            Cli.study(root + "/kept.conf", root + "/out", "--set", "replications=100");
            try (FolderLock other = storage.lock("out/_lock")) {
                Cli.run("run", root + "/kept.conf", "--out", root + "/out").failed(2, "another run is writing");
                other.check();
            }
            assertThat(Cli.study(root + "/kept.conf", root + "/out").err()).contains("resuming");
            JsonObject expected = Samples.simulate(text);
            assertThat(JsonParser.parseString(Cli.tables(root + "/out"))).isEqualTo(expected);
            assertThat(Cli.run("show", root + "/out", "--table", "replicates", "--format", "csv")
                            .out()
                            .lines())
                    .hasSize(1 + 300 * Cli.rows(expected, "estimates").size());
            assertThat(storage.list("out")).contains("_SUCCESS", "report.html").doesNotContain("_lock", "_staging");
        }
    }
}
