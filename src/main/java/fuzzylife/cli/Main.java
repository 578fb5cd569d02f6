package fuzzylife.cli;

import fuzzylife.spark.Submission;
import fuzzylife.store.Manifest;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. Exit status: 0 done, 2 bad input, 3 the data admit no estimate, 1 anything else. */
@Command(
        name = "fuzzylife",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        description = "Estimators for fuzzy lifetimes, and Monte Carlo studies of them on Spark.",
        footer = {
            "",
            "Start with: fuzzylife run conf/quickstart.conf",
            "        or: fuzzylife fit datasets/batteries.csv --family weibull"
        })
public final class Main {
    private static final List<String> COMMANDS = List.of("run", "plan", "show", "report", "replay", "fit", "list");

    private Main() {}

    public static void main(String[] arguments) {
        boolean submitted = Submission.isSubmitted();
        if (!submitted && !List.of(arguments).contains("--verbose")) {
            System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
            System.setProperty("slf4j.internal.verbosity", "WARN");
        }
        Messages err = new Messages();
        int status = execute(arguments, writer(FileDescriptor.out), err);
        // Only an exception marks a failed driver everywhere, and YARN shows its message to whoever submitted.
        if (Submission.isClusterMode() && status != 0) {
            throw new IllegalStateException(err.lastFault + " (status " + status + ")");
        }
        if (!submitted || status != 0) {
            System.exit(status);
        }
    }

    /** Standard error, which remembers why the command failed. */
    private static final class Messages extends PrintWriter {
        private String lastFault = "fuzzylife failed";

        Messages() {
            super(writer(FileDescriptor.err));
        }

        @Override
        public void println(String line) {
            lastFault = line.startsWith("fuzzylife: ") ? line : lastFault;
            super.println(line);
        }
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), 1 << 16));
    }

    public static int execute(String[] arguments, PrintWriter out, PrintWriter err) {
        CommandLine line = new CommandLine(new Main());
        // Building a command takes time and loads its libraries, so only the one named is built.
        boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
        (named ? List.of(arguments[0]) : COMMANDS).forEach(name -> line.addSubcommand(name, command(name)));
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(26);
        line.setParameterExceptionHandler((fault, unused) -> {
            err.println("fuzzylife: " + fault.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(fault, err);
            if (arguments.length == 0) {
                line.usage(err);
            } else {
                err.println("See: " + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help");
            }
            return 2;
        });
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        try {
            int status = line.execute(arguments);
            return status == 0 && out.checkError() ? 1 : status;
        } finally {
            Thread.currentThread().setContextClassLoader(loader);
            out.flush();
            err.flush();
        }
    }

    private static Object command(String name) {
        return switch (name) {
            case "run" -> new RunCommand();
            case "plan" -> new PlanCommand();
            case "show" -> new ShowCommand();
            case "report" -> new ReportCommand();
            case "replay" -> new ReplayCommand();
            case "fit" -> new FitCommand();
            default -> new ListCommand();
        };
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"fuzzylife " + Manifest.productVersion()};
        }
    }
}
