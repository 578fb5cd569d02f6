package fuzzylife.cluster;

import fuzzylife.store.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** Hadoop's own test clusters in this JVM, on loopback. */
final class Hadoop implements AutoCloseable {
    private final Path folder;
    private final MiniDFSCluster files;
    private MiniYARNCluster yarn;

    Hadoop(Path folder) throws IOException {
        this.folder = folder;
        files = new MiniDFSCluster.Builder(
                        new Configuration(), folder.resolve("hdfs").toFile())
                .numDataNodes(1)
                .build();
    }

    String uri(String path) {
        return "hdfs://127.0.0.1:" + files.getNameNodePort() + path;
    }

    Storage folder(String path) throws IOException {
        return Storage.of(uri(path), Configuration::new);
    }

    void startYarn() {
        Configuration settings = new YarnConfiguration();
        settings.set("fs.defaultFS", uri(""));
        for (String manager : List.of("yarn.resourcemanager", "yarn.nodemanager")) {
            settings.set(manager + ".hostname", "127.0.0.1");
            settings.set(manager + ".bind-host", "127.0.0.1");
        }
        settings.setInt("yarn.minicluster.yarn.nodemanager.resource.memory-mb", 8192);
        for (String check : List.of("pmem-check-enabled", "vmem-check-enabled", "disk-health-checker.enable")) {
            settings.setBoolean("yarn.nodemanager." + check, false);
        }
        settings.set("yarn.scheduler.capacity.root.queues", "default");
        settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
        settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
        yarn = new MiniYARNCluster("yarn", 1, 1, 1);
        yarn.init(settings);
        yarn.start();
    }

    /** The attempts of each application so far, in order. */
    List<Integer> attempts() {
        return new TreeMap<>(yarn.getResourceManager().getRMContext().getRMApps())
                .values().stream()
                        .map(application -> application.getAppAttempts().size())
                        .toList();
    }

    /** Writes what a client needs, and returns its {@code HADOOP_CONF_DIR}. */
    Path siteFolder() throws IOException {
        Path site = Files.createDirectories(folder.resolve("site"));
        Configuration settings = new Configuration(false);
        settings.set("fs.defaultFS", uri(""));
        settings.set("dfs.replication", "1");
        if (yarn != null) {
            for (String key : List.of(
                    YarnConfiguration.RM_ADDRESS,
                    YarnConfiguration.RM_SCHEDULER_ADDRESS,
                    YarnConfiguration.RM_WEBAPP_ADDRESS)) {
                settings.set(key, yarn.getConfig().get(key));
            }
        }
        for (String name : List.of("core-site.xml", "yarn-site.xml")) {
            try (OutputStream out = Files.newOutputStream(site.resolve(name))) {
                settings.writeXml(out);
            }
        }
        return site;
    }

    @Override
    public void close() {
        if (yarn != null) {
            yarn.stop();
        }
        files.close();
    }
}
