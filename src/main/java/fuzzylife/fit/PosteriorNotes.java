package fuzzylife.fit;

import fuzzylife.analysis.Analysis;
import fuzzylife.bayes.Bayes;
import fuzzylife.bayes.Convergence;
import fuzzylife.estimand.Link;
import fuzzylife.estimand.Target;
import fuzzylife.estimate.Failure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a user should know about a Bayes estimate, in sentences. */
final class PosteriorNotes {
    private PosteriorNotes() {}

    static List<String> of(Analysis analysis, List<Estimate> estimates) {
        Bayes settings = (Bayes) analysis.estimation().method().estimator();
        Map<String, List<String>> missing = new LinkedHashMap<>();
        List<String> withoutError = new ArrayList<>();
        List<String> outOfRange = new ArrayList<>();
        List<String> poorlyMixed = new ArrayList<>();
        for (int i = 0; i < estimates.size(); i++) {
            Target target = analysis.targets().get(i);
            Estimate estimate = estimates.get(i);
            if (Double.isNaN(estimate.estimate())) {
                missing.computeIfAbsent(
                                analysis.summaries().get().whyMissing(i, settings.loss()), unused -> new ArrayList<>())
                        .add(target.label());
            } else if (Double.isNaN(estimate.standardError())) {
                withoutError.add(target.label());
            }
            if (settings.sampler().isApproximation()
                    && target.link() != Link.IDENTITY
                    && (estimate.estimate() < 0 || (target.link().isOfProbability() && estimate.estimate() > 1))) {
                outOfRange.add(target.label());
            }
            if (target.isParameter()
                    && !Double.isNaN(estimate.effectiveSize())
                    && new Convergence(estimate.splitRhat(), estimate.effectiveSize()).isPoor()) {
                poorlyMixed.add(target.label());
            }
        }
        List<String> warnings = new ArrayList<>();
        missing.forEach((reason, labels) -> add(warnings, "there is no estimate of ", labels, ": " + reason));
        add(
                warnings,
                "there is no standard error of ",
                withoutError,
                settings.sampler().isApproximation()
                        ? ": the approximation gives no positive variance, and is poor for these data;"
                                + " use the sampler auto"
                        : ": the posterior variance is infinite, or rests on the far tails;"
                                + " go by the credible interval");
        add(
                warnings,
                "the approximation puts ",
                outOfRange,
                " out of range, and is poor for these data; use the sampler auto");
        add(
                warnings,
                "the chains have mixed poorly for ",
                poorlyMixed,
                " (split R-hat above " + Convergence.GREATEST_RHAT + " or fewer than " + (int) Convergence.LEAST_SIZE
                        + " effective draws); raise --draws and --burn-in");
        Failure doubt = analysis.estimation().inference().doubt();
        if (doubt != null && poorlyMixed.isEmpty()) {
            warnings.add(FitResult.WARNING + doubt.explanation() + ".");
        }
        return warnings;
    }

    private static void add(List<String> warnings, String before, List<String> labels, String after) {
        if (!labels.isEmpty()) {
            warnings.add(FitResult.WARNING + before + String.join(", ", labels) + after + ".");
        }
    }
}
