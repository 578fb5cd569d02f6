package fuzzylife.cli;

import fuzzylife.fit.NoEstimate;
import fuzzylife.input.BadInput;
import fuzzylife.input.Names;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: plug-ins, the streams, and turning a fault into a message and a status. */
abstract class BaseCommand implements Callable<Integer> {
    private static final int USUAL_WIDTH = 100;

    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--jars",
            split = ",",
            paramLabel = "JAR",
            order = 97,
            description = "Jars with plug-in families, schemes or estimators.")
    List<String> jars = new ArrayList<>();

    @Option(names = "--verbose", order = 98, description = "Show stack traces and Spark's log.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 99,
            description = "Show this help.")
    boolean help;

    abstract void run() throws IOException;

    @Override
    public final Integer call() {
        try {
            loadPlugIns();
            run();
            return 0;
        } catch (BadInput fault) {
            return fail(fault, String.valueOf(fault.getMessage()), 2);
        } catch (NoEstimate fault) {
            return fail(fault, String.valueOf(fault.getMessage()), 3);
        } catch (OutOfMemoryError fault) {
            return fail(fault, "out of memory; give Java more, as in FUZZYLIFE_JAVA_OPTS=-Xmx8g", 1);
        } catch (Exception | LinkageError fault) {
            // Spark throws checked exceptions that it does not declare.
            boolean isWrapper = fault instanceof UncheckedIOException || fault instanceof ExceptionInInitializerError;
            Throwable cause = isWrapper && fault.getCause() != null ? fault.getCause() : fault;
            String message =
                    cause != null && cause.getClass() == IOException.class ? cause.getMessage() : String.valueOf(cause);
            return fail(
                    fault,
                    String.valueOf(message).lines().findFirst().orElse("") + (verbose ? "" : " (--verbose shows more)"),
                    1);
        }
    }

    int fail(Throwable fault, String message, int status) {
        say("fuzzylife: " + message);
        if (verbose) {
            fault.printStackTrace(err());
        }
        return status;
    }

    private void loadPlugIns() throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String jar : jars) {
            if (!Files.isRegularFile(Path.of(jar))) {
                throw new BadInput("--jars: " + jar + ": no such file");
            }
            urls.add(Path.of(jar).toUri().toURL());
        }
        if (!urls.isEmpty()) {
            Thread.currentThread()
                    .setContextClassLoader(new URLClassLoader(
                            urls.toArray(new URL[0]), Thread.currentThread().getContextClassLoader()));
        }
    }

    final PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }

    final PrintWriter err() {
        return Objects.requireNonNull(spec).commandLine().getErr();
    }

    /** Prints a line on standard error, with control characters blanked. */
    final void say(String line) {
        err().println(line.replaceAll("[\\p{Cc}&&[^\\n]]", " "));
        err().flush();
    }

    /** The width for tables. The launcher passes the terminal's in {@code fuzzylife.columns}. */
    static int width() {
        return Math.max(40, Integer.getInteger("fuzzylife.columns", USUAL_WIDTH));
    }

    static boolean printsToTerminal() {
        return Boolean.getBoolean("fuzzylife.terminal.out");
    }

    static <E extends Enum<E>> E choose(String option, String given, E[] choices) {
        return Names.choose("value of " + option, given, Names.all(choices));
    }

    /** Something that can be written as text. */
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** Replaces a local file only once all of its content is ready. */
    final void save(String file, Content content) throws IOException {
        StringWriter text = new StringWriter();
        content.writeTo(text);
        Path folder = Path.of(file).toAbsolutePath().resolveSibling(".").normalize();
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        if (Files.isDirectory(Path.of(file))) {
            throw new BadInput(file + " is a folder; name a file");
        }
        Files.writeString(Path.of(file), text.toString());
        say("Wrote " + file);
    }

    /** Picocli takes a repeated option of a group as a new group, and would silently drop the earlier values. */
    void refuseRepeats() {
        Set<String> seen = new HashSet<>();
        for (OptionSpec option :
                Objects.requireNonNull(spec).commandLine().getParseResult().matchedOptions()) {
            if (!option.isMultiValue() && !seen.add(option.longestName())) {
                throw new BadInput(option.longestName() + " is given twice");
            }
        }
    }
}
