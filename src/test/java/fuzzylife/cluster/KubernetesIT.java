package fuzzylife.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import fuzzylife.Cli;
import fuzzylife.Tools;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What can be tested without a cluster. {@code submit/kubernetes} talks to a stand-in API server, and the driver is then
 * started from the pod and the settings that it sent, as the entry point of Spark's image would start it.
 */
@Tag("cluster")
class KubernetesIT {
    @TempDir
    static Path folder;

    /** By kind, the last object that the server was sent. */
    private static final Map<String, JsonObject> SENT = new ConcurrentHashMap<>();

    private static HttpServer api;
    private static SparkHome spark;

    /** It accepts every object, and gives it back with an id. */
    private static void answer(HttpExchange exchange) throws IOException {
        JsonElement body =
                JsonParser.parseString(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        if (body instanceof JsonObject object && object.has("metadata")) {
            object.getAsJsonObject("metadata").addProperty("uid", "1");
            SENT.put(object.get("kind").getAsString(), object);
        }
        byte[] reply = (body.isJsonObject() ? body.toString() : "{}").getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(body.isJsonObject() ? 200 : 404, reply.length);
        exchange.getResponseBody().write(reply);
        exchange.close();
    }

    @BeforeAll
    static void submit() throws Exception {
        api = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        api.createContext("/", KubernetesIT::answer);
        api.start();
        spark = SparkHome.of(folder, "2.13", SparkHome.EMBEDDED, SparkHome.fetch("src/test/clusters/kubernetes.xml"))
                .with("KUBERNETES_AUTH_TRYKUBECONFIG", false, "KUBERNETES_AUTH_TRYSERVICEACCOUNT", false);
        Files.copy(
                SparkHome.MIXED,
                Files.createDirectories(folder.resolve("parts")).resolve("mixed.conf"));
        Path study = Cli.write(folder, "study.conf", "include \"parts/mixed.conf\"\nkeep-replicates = true\n");
        // With a local master for the driver, the pod does the work itself and asks for no executors.
        String options =
                "--conf spark.kubernetes.submission.waitAppCompletion=false --conf spark.kubernetes.driver.master=local[2] --conf spark.ui.enabled=false";
        spark.with("IMAGE", "fuzzylife:test", "UPLOAD", "file:" + folder.resolve("upload"), "SPARK_OPTIONS", options)
                .start(
                        "kubernetes",
                        "k8s://http://127.0.0.1:" + api.getAddress().getPort(),
                        study,
                        "--set",
                        "replications=64",
                        "--out",
                        folder.resolve("out"))
                .finish()
                .succeeded();
    }

    @AfterAll
    static void stop() {
        api.stop(0);
    }

    private static JsonObject container() {
        return SENT.get("Pod")
                .getAsJsonObject("spec")
                .getAsJsonArray("containers")
                .get(0)
                .getAsJsonObject();
    }

    private static Cli enterPod(String out) throws Exception {
        Path pod = Files.createTempDirectory(folder, "pod");
        Path settings = Cli.write(
                pod,
                "spark.properties",
                SENT.get("ConfigMap")
                        .getAsJsonObject("data")
                        .get("spark.properties")
                        .getAsString());
        Map<String, String> exchanged = Map.of(
                "/opt/spark/conf/spark.properties",
                settings.toString(),
                folder.resolve("out").toString(),
                out);
        List<Object> command =
                new ArrayList<>(List.of(folder.resolve("spark/bin/spark-submit"), "--deploy-mode", "client"));
        command.addAll(SparkHome.conf(
                "spark.driver.bindAddress=127.0.0.1",
                "spark.driver.host=127.0.0.1",
                "spark.driver.port=0",
                "spark.driver.blockManager.port=0"));
        // The first argument only tells the entry point to start a driver.
        container().getAsJsonArray("args").asList().stream()
                .skip(1)
                .map(JsonElement::getAsString)
                .forEach(word -> command.add(exchanged.getOrDefault(word, word)));
        return Tools.start(pod, spark.environment(), command.toArray()).finish();
    }

    @Test
    void thePodHasTheImageAndTheAccount() {
        assertThat(container().get("image").getAsString()).isEqualTo("fuzzylife:test");
        assertThat(SENT.get("Pod")
                        .getAsJsonObject("spec")
                        .get("serviceAccountName")
                        .getAsString())
                .isEqualTo("spark");
    }

    @Test
    void theDriverFetchesTheResolvedStudyAndGivesLocalBits() throws Exception {
        assertThat(enterPod(folder.resolve("out").toString()).succeeded().err())
                .contains("Unless a shared volume is mounted");
        SparkHome.assertLocalBits(folder.resolve("out"), 64);
    }

    @Test
    void theDriverRefusesAFolderThatWouldEndWithItsPod() throws Exception {
        Cli driver = enterPod("results");
        assertThat(driver.status()).isNotZero();
        assertThat(driver.err()).contains("working folder is discarded");
    }
}
