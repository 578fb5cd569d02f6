package fuzzylife.cli;

import fuzzylife.settings.ConfigFiles;
import fuzzylife.store.Storage;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Option;

/** Spark settings, and the file systems that they configure. */
final class StorageOptions {
    private static final String HADOOP_PREFIX = "spark.hadoop.";

    @Option(
            names = "--conf",
            paramLabel = "SPARK_KEY=VALUE",
            order = 90,
            description = "A Spark setting; those under spark.hadoop. also reach files.")
    Map<String, String> settings = new LinkedHashMap<>();

    private Configuration hadoop() {
        Configuration configuration = new Configuration();
        Map<String, String> all = new HashMap<>();
        System.getProperties().stringPropertyNames().forEach(key -> all.put(key, System.getProperty(key, "")));
        all.putAll(settings);
        all.forEach((key, value) -> {
            if (key.startsWith(HADOOP_PREFIX)) {
                configuration.set(key.substring(HADOOP_PREFIX.length()), value);
            }
        });
        return configuration;
    }

    Storage folder(String location) throws IOException {
        return Storage.of(location, this::hadoop);
    }

    Study study(String file, List<String> overrides) {
        return StudyFile.read(new ConfigFiles(name -> Storage.readInput(name, this::hadoop)), file, overrides);
    }
}
