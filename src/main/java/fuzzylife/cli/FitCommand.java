package fuzzylife.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import fuzzylife.config.Catalog;
import fuzzylife.fit.FitResult;
import fuzzylife.fit.Fits;
import fuzzylife.fit.NoEstimate;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.input.DataArguments;
import fuzzylife.input.DataFile;
import fuzzylife.report.FitExport;
import fuzzylife.report.FitReport;
import fuzzylife.report.FitText;
import fuzzylife.report.Format;
import fuzzylife.report.ReadingText;
import fuzzylife.settings.ConfigFiles;
import fuzzylife.settings.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Turns its options into the keys of a study's method, so that one reader checks both. */
@Command(
        name = "fit",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Estimate from a data file.",
        footer = {
            "",
            "Example: fuzzylife fit datasets/batteries.csv --family weibull --at 20 --intervals profile",
            "     or: fuzzylife fit datasets/batteries.csv --family all --html results/batteries.html"
        })
final class FitCommand extends BaseCommand {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "CSV, TSV or xlsx, with the header time; lower,upper; lower,peak,upper; or lower,core_lower,core_upper,upper.")
    String file = "";

    private final Map<String, Config> settings = new LinkedHashMap<>();

    @Option(
            names = "--family",
            required = true,
            order = 1,
            paramLabel = "F",
            description = "A family, or one for each cause or sample. A list of rivals, all or library ranks them.")
    void family(String names) {
        putList("--family", "family", names);
    }

    @Option(
            names = "--estimator",
            order = 2,
            paramLabel = "A,B",
            description = "Default: mle. Several are set side by side.")
    void estimators(String names) {
        putList("--estimator", "estimator", names);
    }

    @Option(
            names = "--intervals",
            order = 3,
            paramLabel = "A,B",
            description = "Or none. Default: log-wald for mle, credible for bayes, else bootstrap.")
    void intervals(String names) {
        putList("--intervals", "intervals", names.equals("none") ? "" : names);
    }

    @Option(names = "--level", order = 4, paramLabel = "L", description = "Default: 0.95.")
    void level(String level) {
        put("--level", "level", level);
    }

    @Option(names = "--at", order = 5, paramLabel = "T1,T2", description = "Times at which to give the reliability.")
    void at(String times) {
        putList("--at", "reliability.at", times);
    }

    @Option(
            names = "--target",
            order = 5,
            paramLabel = "NAME=FORMULA",
            description = "Also estimate this, as in 'b5=Q(0.05)'. Repeatable.")
    List<String> targets = new ArrayList<>();

    @Option(
            names = "--stress",
            order = 5,
            paramLabel = "FILE",
            description = "A sample of stresses. FILE then holds strengths, and R is P(strength > stress).")
    @Nullable
    String stress;

    @Option(
            names = "--shared",
            order = 5,
            paramLabel = "A,B",
            description = "Parameters that strength and stress have in common.")
    void shared(String names) {
        putList("--shared", "shared", names);
    }

    @Option(
            names = "--k",
            order = 6,
            paramLabel = "K1,K2",
            description = "Factors of fuzzy reliability, and the values of K in a target.")
    void factors(String ks) {
        putList("--k", "reliability.k", ks);
    }

    @Option(names = "--k-form", order = 7, paramLabel = "F", description = "hazard (default), inverse-hazard or time.")
    void form(String form) {
        put("--k-form", "reliability.k-form", form);
    }

    @Option(
            names = "--k-min",
            order = 8,
            paramLabel = "K",
            description = "With --k-max: the cuts of reliability for the triangle (k-min, 1, k-max), at each tenth.")
    void leastFactor(String k) {
        put("--k-min", "k-min", k);
    }

    @Option(names = "--k-max", order = 9, paramLabel = "K", description = "See --k-min.")
    void greatestFactor(String k) {
        put("--k-max", "k-max", k);
    }

    @Option(
            names = "--deltas",
            order = 10,
            paramLabel = "D1,D2",
            description = "The levels of cuts. Default: 0, 0.1, ..., 1.")
    void deltas(String levels) {
        putList("--deltas", "deltas", levels);
    }

    @Option(names = "--fix", order = 11, paramLabel = "NAME=VALUE", description = "Hold a parameter. Repeatable.")
    List<String> fixed = new ArrayList<>();

    @Option(
            names = "--start",
            order = 11,
            paramLabel = "NAME=VALUE",
            description = "Take the maximum nearest to this, and not the best. One for each parameter.")
    List<String> starts = new ArrayList<>();

    @Option(
            names = "--prior",
            order = 12,
            paramLabel = "NAME=LAW",
            description = "As in 'mean=gamma(4, 2)'. Repeatable.")
    List<String> priors = new ArrayList<>();

    @Option(
            names = "--hyperprior",
            order = 12,
            paramLabel = "NAME=LAW",
            description = "The prior of a name in a prior, as in 'b=uniform(0, 4)'. Repeatable.")
    List<String> hyperpriors = new ArrayList<>();

    @Option(
            names = "--loss",
            order = 12,
            paramLabel = "A,B",
            description = "squared (default), absolute, linex(c), entropy(q), precautionary, quadratic or squared-log.")
    void losses(String names) {
        putList("--loss", "loss", names);
    }

    @Option(
            names = "--sampler",
            order = 13,
            paramLabel = "A,B",
            description = "auto (default), mcmc, quadrature, lindley or tierney-kadane.")
    void samplers(String names) {
        putList("--sampler", "sampler", names);
    }

    @Option(
            names = "--draws",
            order = 14,
            paramLabel = "N",
            description = "Kept draws of mcmc, over four chains. Default: 10000.")
    void draws(String count) {
        put("--draws", "draws", count);
    }

    @Option(
            names = "--burn-in",
            order = 15,
            paramLabel = "N",
            description = "Sweeps that each chain discards. Default: 1000.")
    void burnIn(String count) {
        put("--burn-in", "burn-in", count);
    }

    @Option(
            names = "--test",
            order = 15,
            description = "Give p-values of the KS, CvM and AD distances, by a parametric bootstrap.")
    boolean test;

    @Option(
            names = "--observe",
            order = 15,
            paramLabel = "KEYS",
            description =
                    "For --test and parametric bootstraps: how the data were recorded, as in 'scheme = floor, width = 1, censor.time = 30'.")
    @Nullable
    String observe;

    @Option(
            names = "--zero-failure-bound",
            order = 15,
            description = "If no unit failed: the one-sided interval of the only free parameter.")
    boolean zeroFailureBound;

    @Option(
            names = "--resamples",
            order = 16,
            paramLabel = "N",
            description = "For the bootstraps and --test. Default: 1000.")
    void resamples(String count) {
        put("--resamples", "resamples", count);
    }

    @Option(names = "--seed", order = 17, paramLabel = "N", description = "Default: 1.")
    void seed(String seed) {
        put("--seed", "seed", seed);
    }

    @Option(
            names = "--define",
            order = 18,
            paramLabel = "FILE.conf",
            description = "A file with families or estimators by formula.")
    @Nullable
    String definitions;

    @Option(
            names = "--format",
            order = 19,
            paramLabel = "FORMAT",
            description = "table (default), csv, json, markdown or latex.")
    String formatName = "table";

    @Option(names = "--html", order = 20, paramLabel = "FILE", description = "Also write a report with figures.")
    @Nullable
    String html;

    @CommandLine.ArgGroup(validate = false, heading = "%nReading the file:%n")
    DataArguments reading = new DataArguments();

    private void put(String option, String key, Object value) {
        if (settings.put(key, ConfigFactory.parseMap(Map.of(key, value), option)) != null) {
            throw new BadInput(option + " is given twice for " + key.replace("\"", ""));
        }
    }

    private void putList(String option, String key, String values) {
        put(option, key, values.isBlank() ? List.of() : List.of(values.strip().split("\\s*,\\s*", -1)));
    }

    private void putTarget(String entry) {
        String[] sides = entry.split("=", 2);
        if (sides.length < 2 || sides[0].isBlank()) {
            throw new BadInput("--target takes NAME=FORMULA, as in 'b5=Q(0.05)', not " + BadInput.quote(entry));
        }
        put("--target", ConfigUtil.joinPath("targets", sides[0].strip()), sides[1].strip());
    }

    private void putNamed(String option, List<String> entries) {
        for (String entry : entries) {
            String[] sides = entry.split("=", 2);
            if (sides.length < 2 || !sides[0].strip().matches("[\\w-]+(\\.[\\w-]+)?")) {
                throw new BadInput(option + " takes NAME=VALUE, not " + BadInput.quote(entry));
            }
            put(option, option.substring(2) + ".\"" + sides[0].strip() + "\"", sides[1].strip());
        }
    }

    @Override
    void run() throws IOException {
        List<String> files =
                Stream.concat(Stream.of(file), Stream.ofNullable(stress)).toList();
        Format format = choose("--format", formatName, Format.values());
        refuseRepeats();
        Config config = config();
        for (String name : files) {
            if (html != null
                    && Files.exists(Path.of(html))
                    && Files.exists(Path.of(name))
                    && Files.isSameFile(Path.of(html), Path.of(name))) {
                throw new BadInput("--html names the data file itself");
            }
        }
        Catalog.prepareMeanwhile();
        Fits fits = fit(
                files.stream()
                        .map(name -> DataFile.read(name, reading.options()))
                        .toList(),
                config);
        // A warning must reach the user where the results go to a file, too.
        if (format.isForMachines() || !printsToTerminal()) {
            fits.warnings().forEach(warning -> say(FitResult.WARNING + warning));
        }
        if (format.isForMachines()) {
            ReadingText.of(fits.data()).forEach(this::say);
            fits.fitNotes().forEach(this::say);
        }
        switch (format) {
            case JSON -> FitExport.printJson(fits, out());
            case CSV -> FitExport.printCsv(fits, test, out());
            default -> format.print(new FitText(fits).displays(), width(), out());
        }
        if (html != null) {
            save(html, out -> FitReport.write(fits, out));
        }
    }

    /** If there is no estimate, first prints how the file was read, since a misreading may be the cause. */
    private Fits fit(List<Data> data, Config config) {
        try {
            return Fits.of(data, config);
        } catch (NoEstimate failed) {
            Data.warnings(data).forEach(warning -> say(FitResult.WARNING + warning));
            ReadingText.of(data).forEach(this::say);
            throw failed;
        }
    }

    private Config config() {
        targets.forEach(this::putTarget);
        putNamed("--fix", fixed);
        putNamed("--start", starts);
        putNamed("--prior", priors);
        putNamed("--hyperprior", hyperpriors);
        if (test) {
            put("--test", "test", true);
        }
        if (zeroFailureBound) {
            put("--zero-failure-bound", "zero-failure-bound", true);
        }
        if (observe != null) {
            String keys = observe.matches("[\\w-]+") ? "scheme = " + observe : observe;
            settings.put(
                    "observe",
                    ConfigFiles.resolve(ConfigFiles.local().parse("--observe", keys))
                            .atKey("observe"));
        }
        Config config = settings.values().stream().reduce(Config::withFallback).orElseThrow();
        if (definitions != null) {
            Node defined = Node.of(
                    ConfigFiles.resolve(ConfigFiles.local().read(definitions)).root());
            if (Catalog.BLOCKS.stream().noneMatch(defined::has)) {
                throw defined.fault("the file has no block of families or estimators");
            }
            for (String block : Catalog.BLOCKS) {
                config = defined.has(block)
                        ? config.withValue(block, defined.get(block).value())
                        : config;
            }
        }
        return config;
    }
}
