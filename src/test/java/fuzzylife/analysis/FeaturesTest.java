package fuzzylife.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.ConfigFactory;
import fuzzylife.config.Catalog;
import fuzzylife.config.MethodReader;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Procedure;
import fuzzylife.family.Families;
import fuzzylife.family.JointModel;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.input.BadInput;
import fuzzylife.interval.Intervals;
import fuzzylife.replica.SeenReplicas;
import fuzzylife.settings.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * No estimator, shortcut or resampler may ignore a column in silence. Each method meets two samples that differ in one
 * feature alone. It must refuse that feature by name, or else its estimate and each of its intervals must move.
 */
class FeaturesTest {
    private static final Catalog CATALOG = new Catalog();

    /** A feature that is added later fails to compile here until it has a sample. */
    private static Sample sample(Feature feature, boolean present, boolean withCauses) {
        Sample sample = new Sample();
        for (int i = 0; i < 12; i++) {
            double time = 2 + i + 0.08 * i * i;
            boolean marked = present && i % 3 == 1;
            Trapezoid exact = new Trapezoid().setExact(time);
            int cause = withCauses ? 1 + i % 2 : 0;
            Runnable add = switch (feature) {
                case FUZZY ->
                    () -> sample.add(present ? exact.set(time, time, time, 1.4 * time + cause) : exact, 1, cause);
                case CENSORED -> () -> sample.add(marked ? exact.setCensored(time) : exact, 1, marked ? 0 : cause);
                case CAUSES -> () -> sample.add(exact, 1, marked ? 1 : cause);
                case MASKED -> () -> sample.add(exact, 1, marked && cause == 2 ? 0 : cause);
                case LATE_ENTRY -> () -> sample.add(exact, 1, cause, marked ? 0.6 * time : 0);
                case WEIGHTS -> () -> sample.add(exact, marked && time > 9 ? 1.9 : 1, cause);
            };
            add.run();
        }
        return sample;
    }

    /** Every estimator, with every family that has a shortcut or that it is made for, and every interval that it can yield. */
    static Stream<Arguments> methods() {
        List<Arguments> all = new ArrayList<>();
        for (Procedure estimator : CATALOG.estimators().values()) {
            Stream.of("exponential", "rayleigh", "shifted-exponential", "shifted-rayleigh", "birnbaum-saunders")
                    .map(Families::named)
                    .filter(estimator::supports)
                    .forEach(family -> Intervals.BUILT_IN.stream()
                            .filter(interval -> estimator.yields().contains(interval.needs()))
                            .forEach(interval -> Arrays.stream(Feature.values())
                                    .forEach(feature -> all.add(
                                            Arguments.of(estimator.name(), family.name(), interval.name(), feature)))));
        }
        return all.stream();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aFeatureIsRefusedByNameOrChangesTheResult(String estimator, String family, String interval, Feature feature) {
        boolean withCauses = feature == Feature.CAUSES || feature == Feature.MASKED;
        JointModel model =
                JointModel.of(new Model(Collections.nCopies(withCauses ? 2 : 1, Families.named(family)), withCauses));
        String settings = "estimator = " + estimator + ", intervals = " + interval
                + (interval.startsWith("cut")
                        ? ", deltas = 0"
                        : interval.matches("bca|.*bootstrap.*") ? ", resamples = 60" : "")
                + (estimator.equals("e-bayes") ? ", hyperprior.m = \"uniform(0, 2)\"" : "")
                + (estimator.endsWith("bayes")
                        ? Families.named(family).parameters().stream()
                                        .map(p -> ", prior." + p.name() + " = \"lognormal("
                                                + (estimator.equals("bayes") ? "1" : "m") + ", 2)\"")
                                        .collect(Collectors.joining())
                                + ", draws = 2000, burn-in = 300"
                        : "");
        Function<Set<Feature>, Method> read = features -> new MethodReader(
                        Node.of(ConfigFactory.parseString(settings).root()), CATALOG, model, features)
                .read(0.9, false);
        Method method;
        try {
            method = read.apply(Set.of());
        } catch (BadInput unsuited) {
            assertThat(unsuited.getMessage()).containsAnyOf("cause", "Shah");
            return;
        }
        Outcomes with = outcomes(method, sample(feature, true, withCauses));
        Failure failure =
                with.failure(0) != null ? with.failure(0) : with.bands().get(0).failure(0);
        if (failure != null && feature == Feature.CENSORED) {
            assertThat(failure.explanation()).contains("censored");
        } else if (failure != null) {
            assertThat(failure.explanation()).contains(feature.words());
            assertThatThrownBy(() -> read.apply(Set.of(feature))).hasMessageContaining(feature.words());
        } else {
            Outcomes without = outcomes(method, sample(feature, false, withCauses));
            int last = model.parameters().size() - 1;
            assertThat(with.estimates(last)[0])
                    .isFinite()
                    .isNotCloseTo(without.estimates(last)[0], withinPercentage(0.1));
            Band moved = with.bands().get(0);
            Band other = without.bands().get(0);
            assertThat(Math.abs(moved.upper(last, 0) - other.upper(last, 0))
                            + Math.abs(moved.lower(last, 0) - other.lower(last, 0)))
                    .isFinite()
                    .isGreaterThan(1e-3 * other.upper(last, 0));
        }
    }

    private static Outcomes outcomes(Method method, Sample sample) {
        Estimation estimation = new Estimation(method, Accuracy.STUDY);
        estimation.setReplicas(values -> new SeenReplicas(estimation.data(), method.model(), values, null));
        return Analysis.readOnce(estimation.run(new Strata(sample), 1), method.parameterTargets(), method.intervals());
    }
}
