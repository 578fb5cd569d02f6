package fuzzylife.spark;

import fuzzylife.input.BadInput;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * How the command line starts Spark. Settings from {@code spark-submit} or the user outrank the defaults here.
 *
 * @param jars those that executors need and {@code spark-submit} has not already shipped
 */
public record Launch(String name, @Nullable String master, Map<String, String> settings, List<String> jars) {
    private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

    private static final String NEVER = "10000d";

    private boolean isLocal() {
        String chosen = master != null
                ? master
                : settings.getOrDefault("spark.master", System.getProperty("spark.master", "local"));
        return chosen.matches("local(\\[.*])?");
    }

    JavaSparkContext start() {
        if (System.getenv("SPARK_LOCAL_IP") == null && System.getenv("SPARK_LOCAL_HOSTNAME") == null) {
            checkHostName();
        }
        return new JavaSparkContext(configuration());
    }

    /** Spark looks this machine's name up as its classes load, even where it is told to bind to loopback. */
    private void checkHostName() {
        try {
            InetAddress.getLocalHost();
        } catch (UnknownHostException unknown) {
            if (!isLocal()) {
                throw new BadInput("this machine's name does not resolve (" + unknown.getMessage()
                        + "); set SPARK_LOCAL_IP to the address at which executors reach it");
            }
            org.apache.spark.util.Utils.setCustomHostname("localhost");
        }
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
        if (isLocal()) {
            // After a long pause, as when a laptop sleeps, the driver would take its own executor for dead.
            conf.setIfMissing("spark.network.timeout", NEVER);
            conf.setIfMissing("spark.executor.heartbeat.maxFailures", String.valueOf(Integer.MAX_VALUE));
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
