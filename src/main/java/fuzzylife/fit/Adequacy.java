package fuzzylife.fit;

import fuzzylife.analysis.Estimation;
import fuzzylife.estimate.Yield;
import fuzzylife.fuzzy.Feature;
import fuzzylife.goodness.BootstrapTest;
import fuzzylife.goodness.Goodness;
import fuzzylife.goodness.Turnbull;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.numerics.Decimals;
import fuzzylife.replica.SeenReplicas;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Measures fits against the non-parametric estimate of some data, which all the families of a ranking share. */
final class Adequacy {
    /** Resamples that give no estimate are left out. Beyond this share of them, the rest may not stand for all. */
    private static final double MOST_FAILED_SHARE = 0.1;

    /** Part of the note on such resamples, by which a {@link Ranking} recognises it. */
    static final String FAILED_RESAMPLES = " resamples of the test gave no ";

    private final List<Data> data;
    private final Map<Integer, Optional<Turnbull>> curves = new HashMap<>();

    Adequacy(List<Data> data) {
        this.data = data;
    }

    /** The goodness of fit for each sample. Remarks and warnings are added to {@code notes}. */
    List<Goodness> measure(Estimation estimation, FitSettings settings, List<String> notes) {
        if (estimation.failure() != null || !estimation.method().yields(Yield.POINT)) {
            if (settings.testResamples() > 0) {
                notes.add("There is no fitted law to test.");
            }
            return Collections.nCopies(data.size(), Goodness.NONE);
        }
        FitResult.FittedModel fitted = fittedModel(estimation);
        List<Goodness> observed = IntStream.range(0, data.size())
                .mapToObj(i -> curves.computeIfAbsent(
                                i, unused -> Turnbull.of(data.get(i).sample()))
                        .map(curve -> Goodness.of(curve, fitted.law(i)))
                        .orElse(Goodness.NONE))
                .toList();
        if (observed.contains(Goodness.NONE)) {
            String limit = "distances from the non-parametric estimate take up to "
                    + Decimals.grouped(Turnbull.MOST_FUZZY_ROWS) + " different rows of fuzzy data";
            if (settings.testResamples() > 0) {
                throw new BadInput("--test: " + limit);
            }
            notes.add("There are no KS, CvM and AD statistics: " + limit + ".");
        }
        curves.forEach((i, curve) -> curve.filter(
                        own -> own.end() <= data.get(i).sample().greatestEntry()
                                && data.get(i).sample().has(Feature.LATE_ENTRY))
                .ifPresent(
                        own -> notes.add("The non-parametric estimate falls to 0 at " + Decimals.rounded(own.end(), 5)
                                + ", when no other unit was under watch, so the KS,"
                                + " CvM and AD statistics pass over the units that entered later.")));
        if (observed.stream().anyMatch(each -> Double.isInfinite(each.ad()))) {
            notes.add("The AD statistic is infinite, since a failure lies at or beyond an end of the fitted law.");
        }
        return settings.testResamples() == 0 ? observed : test(estimation, settings, observed, notes);
    }

    static FitResult.FittedModel fittedModel(Estimation estimation) {
        return new FitResult.FittedModel(
                estimation.method().model(),
                Arrays.stream(estimation.fit().values()).boxed().toList());
    }

    private List<Goodness> test(
            Estimation estimation, FitSettings settings, List<Goodness> observed, List<String> notes) {
        SeenReplicas replicas = settings.observation().replicas(estimation);
        BootstrapTest result =
                BootstrapTest.run(estimation, observed, replicas, settings.seed(), settings.testResamples());
        ObserveOption.notesOf(replicas).stream()
                .filter(note -> !notes.contains(note))
                .forEach(notes::add);
        replicas.warnings().forEach(warning -> notes.add(FitResult.WARNING + warning));
        int failed = settings.testResamples() - result.fitted();
        if (failed > 0) {
            notes.add((failed > MOST_FAILED_SHARE * settings.testResamples() ? FitResult.WARNING : "") + failed
                    + " of the "
                    + settings.testResamples() + FAILED_RESAMPLES
                    + estimation.method().model().name() + " estimate"
                    + (failed > result.fitted()
                            ? ", so there are no p-values."
                            : " and were left out of the p-values."));
        }
        return result.samples();
    }
}
