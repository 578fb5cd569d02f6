package fuzzylife.cluster;

import fuzzylife.Cli;
import fuzzylife.Tools;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** S3Proxy on loopback, with one bucket in memory. */
record S3Server(Tools.Started process, int port) implements AutoCloseable {
    static final String BUCKET = "s3a://studies";

    static S3Server start(Path folder) throws Exception {
        int port = Tools.freePort();
        Path settings = Cli.write(folder, "s3.properties", """
                s3proxy.endpoint=http://127.0.0.1:%d
                s3proxy.authorization=none
                s3proxy.ignore-unknown-headers=true
                jclouds.provider=transient
                jclouds.identity=test
                jclouds.credential=test
                """.formatted(port));
        Tools.Started process = Tools.start(
                folder,
                Map.of(),
                Tools.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                SparkHome.fetch("src/test/clusters/s3-server.xml") + "/*",
                "org.gaul.s3proxy.Main",
                "--properties",
                settings);
        HttpRequest create = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/studies"))
                .PUT(HttpRequest.BodyPublishers.noBody())
                .build();
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        process.await(() -> {
            try {
                return client.send(create, HttpResponse.BodyHandlers.discarding())
                                .statusCode()
                        == 200;
            } catch (ConnectException starting) {
                return false;
            }
        });
        return new S3Server(process, port);
    }

    /** The keys that begin with this. */
    List<String> list(String prefix) throws IOException {
        try (InputStream in = URI.create("http://127.0.0.1:" + port + "/studies?prefix=" + prefix)
                .toURL()
                .openStream()) {
            return Pattern.compile("<Key>(.*?)</Key>")
                    .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .results()
                    .map(key -> key.group(1))
                    .toList();
        }
    }

    /** Spark's options for it. With a fixed endpoint, region and provider, the connector asks no other host. */
    List<String> options() {
        return SparkHome.conf(Stream.of(
                        "endpoint=http://127.0.0.1:" + port,
                        "endpoint.region=us-east-1",
                        "path.style.access=true",
                        "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                        "access.key=test",
                        "secret.key=test")
                .map(setting -> "spark.hadoop.fs.s3a." + setting)
                .toArray(String[]::new));
    }

    @Override
    public void close() {
        process.close();
    }
}
