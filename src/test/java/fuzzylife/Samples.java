package fuzzylife;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.typesafe.config.ConfigFactory;
import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Outcomes;
import fuzzylife.config.Catalog;
import fuzzylife.config.MethodReader;
import fuzzylife.estimand.KForm;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetRequest;
import fuzzylife.estimand.Targets;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.family.Family;
import fuzzylife.family.JointModel;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.LastSet;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.input.DataFile;
import fuzzylife.input.DataOptions;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.report.Format;
import fuzzylife.rows.ResultRows;
import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Shift;
import fuzzylife.settings.Node;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import fuzzylife.tally.Assignment;
import fuzzylife.tally.Ledger;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** Samples, models and fits for tests. */
public final class Samples {
    private Samples() {}

    public static Model model(String family) {
        return Model.of(new Catalog().families().get(family));
    }

    /** A family by formula, from the inside of its block. */
    public static Family define(String block) {
        Catalog catalog = new Catalog();
        catalog.define(Node.of(
                ConfigFactory.parseString("families.mine { " + block + " }").root()));
        return catalog.families().get("mine");
    }

    /** Each family, with values that suit times near 10. */
    public static Stream<Arguments> laws() {
        return Stream.of(
                Arguments.of("exponential", "9"),
                Arguments.of("shifted-exponential", "0.9 0.2"),
                Arguments.of("shifted-rayleigh", "0.9 7"),
                Arguments.of("rayleigh", "80"),
                Arguments.of("weibull", "0.7 12"),
                Arguments.of("gamma", "2.5 4"),
                Arguments.of("log-logistic", "3 9"),
                Arguments.of("birnbaum-saunders", "0.6 8"),
                Arguments.of("lognormal", "2 0.7"),
                Arguments.of("lindley", "0.2"),
                Arguments.of("exponential-sum", "0.3 2 1"));
    }

    public static Stream<String> familiesOfTwoParameters() {
        return laws().map(law -> (String) law.get()[0])
                .filter(family -> coordinates(family).size() == 2);
    }

    public static double[] numbers(String spaced) {
        return Arrays.stream(spaced.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    /** Rows of four corners each. */
    public static Sample of(double[]... rows) {
        Sample sample = new Sample();
        for (double[] row : rows) {
            sample.add(new Trapezoid().set(row[0], row[1], row[2], row[3]), 1, 0);
        }
        return sample;
    }

    /** The same rows with every time multiplied. */
    public static Sample scaled(Sample sample, double factor) {
        Sample scaled = new Sample();
        for (int row = 0; row < sample.size(); row++) {
            Trapezoid number = new Trapezoid()
                    .set(
                            factor * sample.lower(row),
                            factor * sample.coreLower(row),
                            factor * sample.coreUpper(row),
                            factor * sample.upper(row));
            scaled.add(number, sample.count(row), sample.cause(row), factor * sample.entry(row));
        }
        if (LastSet.isDeclared(sample)) {
            LastSet.declare(scaled);
        }
        return scaled;
    }

    public static Sample exact(double... times) {
        return of(Arrays.stream(times).mapToObj(t -> new double[] {t, t, t, t}).toArray(double[][]::new));
    }

    /** Weibull(2, 10) times, each in a trapezoid of its own shape, about this share of it wide. */
    public static double[][] vague(long seed, int n, double width) {
        Random random = new Random(seed);
        double[][] rows = new double[n][];
        Arrays.setAll(rows, i -> {
            double time = 10 * Math.sqrt(-Math.log(random.nextDouble()));
            return random.doubles(4)
                    .map(u -> time * Math.exp(width * (u - 0.5)))
                    .sorted()
                    .toArray();
        });
        return rows;
    }

    public static Sample file(String name) {
        return DataFile.read("src/test/resources/cases/data/" + name + ".csv", DataOptions.NONE)
                .sample();
    }

    /** The constants of exponential-sum are 2 and 1. */
    public static Coordinates coordinates(String family) {
        return family.equals("exponential-sum")
                ? new Coordinates(model(family), new double[] {Double.NaN, 2, 1})
                : Coordinates.allFree(model(family));
    }

    /** The free parameters, then a target for each formula. */
    public static Targets targets(Coordinates coordinates, String... formulas) {
        JointModel model = coordinates.joint();
        List<Target> targets = new ArrayList<>();
        IntStream.range(0, coordinates.size())
                .forEach(i -> targets.add(Target.ofParameter(model, coordinates.parameter(i))));
        for (String formula : formulas) {
            targets.addAll(new TargetRequest(
                            List.of(), List.of(), List.of(), KForm.HAZARD, new TreeMap<>(Map.of(formula, formula)))
                    .targets(model).stream()
                            .filter(target -> target.name().equals(formula))
                            .toList());
        }
        return new Targets(model, targets);
    }

    public static PointEstimator.Fitter fitter(String estimator, Coordinates coordinates) {
        return JointFitter.of(estimator(estimator), coordinates, Accuracy.FULL).forOneSample();
    }

    /** A method for a model, from its keys. They may stand beside a block of estimators. */
    public static Method method(String keys, Model model) {
        Node node = Node.of(ConfigFactory.parseString(keys).root());
        return new MethodReader(node, new Catalog().define(node), JointModel.of(model), Set.of()).read(0.95, false);
    }

    /** The estimate of each free parameter, by any method. */
    public static double[] estimates(Method method, Sample sample) {
        Outcomes outcomes = Analysis.readOnce(
                new Estimation(method, Accuracy.FULL).run(new Strata(sample), 1), method.parameterTargets(), List.of());
        assertThat(outcomes.failure(0)).isNull();
        return IntStream.range(0, method.parameterTargets().size())
                .mapToDouble(target -> outcomes.estimates(target)[0])
                .toArray();
    }

    public static PointProcedure estimator(String name) {
        return (PointProcedure) new Catalog().estimators().get(name);
    }

    public static Fit fit(String estimator, Coordinates coordinates, Sample sample) {
        Fit fit = new Fit(coordinates.parameters());
        assertThat(fitter(estimator, coordinates).fit(sample, fit)).isNull();
        return fit;
    }

    /** Runs a study on this thread, without Spark, and returns its tables as show prints them. */
    public static JsonObject simulate(String text) {
        Study study = StudyFile.parse("study.conf", text);
        List<Assignment> all = IntStream.range(0, study.cells())
                .mapToObj(cell -> new Assignment(cell, 0, study.settings().replications(), 0))
                .toList();
        Ledger[] ledgers = Shift.work(study, all, Allowance.ENDLESS, null)
                .ledgers()
                .values()
                .toArray(new Ledger[0]);
        StringWriter json = new StringWriter();
        try {
            Format.printJson(new JsonObject(), new ResultRows(study).tables(ledgers), json);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return JsonParser.parseString(json.toString()).getAsJsonObject();
    }
}
