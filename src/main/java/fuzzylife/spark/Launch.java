package fuzzylife.spark;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;

/**
 * How the command line starts Spark. Whatever {@code spark-submit} or the user has set stands.
 *
 * @param jars those that executors need and {@code spark-submit} has not already shipped
 */
public record Launch(String name, @Nullable String master, Map<String, String> settings, List<String> jars) {
    private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

    public static boolean isSubmitted() {
        return System.getProperty("spark.submit.deployMode") != null;
    }

    public static boolean isClusterMode() {
        return "cluster".equals(System.getProperty("spark.submit.deployMode"));
    }

    public SparkConf configuration() {
        SparkConf conf = new SparkConf();
        settings.forEach(conf::set);
        conf.setMaster(master != null ? master : conf.get("spark.master", "local[*]"));
        if (conf.get("spark.app.name", "fuzzylife.").startsWith("fuzzylife.")) {
            conf.setAppName("fuzzylife " + name);
        }
        // A standalone worker starts a cluster-mode driver without the module options that Spark's Kryo needs.
        if (ByteBuffer.class.getModule().isOpen("java.nio", Launch.class.getModule())) {
            conf.setIfMissing("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
        }
        conf.setIfMissing("spark.kryo.classesToRegister", Parcel.class.getName());
        conf.setIfMissing("spark.kryoserializer.buffer.max", "512m");
        conf.setIfMissing("spark.ui.showConsoleProgress", "false");
        conf.setIfMissing("spark.locality.wait", "0");
        if (conf.get("spark.master").matches("local(\\[.*])?")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1");
            conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
            conf.setIfMissing("spark.ui.enabled", "false");
            return conf;
        }
        // Spark 3.5 starts executors without the vector module.
        conf.set(
                "spark.executor.extraJavaOptions",
                (VECTOR_MODULE + " " + conf.get("spark.executor.extraJavaOptions", "")).strip());
        if (!jars.isEmpty()) {
            conf.set(
                    "spark.jars",
                    Stream.concat(Stream.of(conf.get("spark.jars", "")), jars.stream())
                            .filter(jar -> !jar.isEmpty())
                            .collect(Collectors.joining(",")));
        }
        return conf;
    }
}
