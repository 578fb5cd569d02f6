package fuzzylife;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/** Other programs that tests start. */
public final class Tools {
    public static final Path LAUNCHER = Path.of("submit/fuzzylife").toAbsolutePath();
    public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    private Tools() {}

    /** The first of these on the PATH. Without one the test is skipped, except in CI, where it fails. */
    public static Path require(String... names) {
        Optional<Path> found = Arrays.stream(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(place -> Path.of(place, name)))
                .filter(Files::isExecutable)
                .findFirst();
        Assumptions.assumeTrue(found.isPresent() || System.getenv("CI") != null, names[0] + " is not installed");
        return found.orElseThrow();
    }

    /** A program that is running, with its two streams going to files. */
    public record Started(Process process, Path out, Path err) implements AutoCloseable {
        public Cli finish() throws IOException, InterruptedException {
            try (Started self = this) {
                assertThat(self.process.waitFor(8, TimeUnit.MINUTES))
                        .as(Files.readString(err))
                        .isTrue();
                return new Cli(
                        process.exitValue(),
                        new String(Files.readAllBytes(out), StandardCharsets.UTF_8),
                        Files.readString(err));
            }
        }

        /** Waits for a condition that the program should bring about while it runs. */
        public void await(Callable<Boolean> condition) throws Exception {
            for (long deadline = System.nanoTime() + 240_000_000_000L; !condition.call(); Thread.sleep(50)) {
                assertThat(process.isAlive() && System.nanoTime() < deadline)
                        .as(Files.readString(err))
                        .isTrue();
            }
        }

        /** Sends it a signal, such as STOP or CONT. */
        public void signal(String name) throws IOException, InterruptedException {
            run(out.getParent(), "sh", "-c", "kill -" + name + " " + process.pid())
                    .succeeded();
        }

        @Override
        public void close() {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }

    public static Started start(Path folder, Map<String, String> environment, Object... words) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".log");
        Path err = Files.createTempFile(folder, "err", ".log");
        ProcessBuilder builder =
                new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
        builder.environment().putAll(environment);
        Process process = builder.directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        process.getOutputStream().close();
        return new Started(process, out, err);
    }

    public static Cli run(Path folder, Object... words) throws IOException, InterruptedException {
        return start(folder, Map.of(), words).finish();
    }

    /** A port on loopback that was free just now. */
    public static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    /** The number of checkpoints in a results folder. */
    public static int checkpoints(Path results) {
        String[] names = results.resolve("_checkpoints").toFile().list();
        return names == null ? 0 : names.length;
    }

    /** The fenced blocks of one language in a page of the manual. */
    public static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
