package fuzzylife.bayes;

import fuzzylife.estimate.Estimator;
import fuzzylife.family.Family;
import fuzzylife.family.Support;

/** The posterior mean of each target: of a reliability itself, not the reliability at the parameters' means. */
public record Bayes() implements Estimator {
    @Override
    public String name() {
        return "bayes";
    }

    @Override
    public String description() {
        return "posterior mean; needs a prior for each parameter";
    }

    @Override
    public boolean supports(Family family) {
        return !Support.of(family).hasThreshold();
    }

    @Override
    public boolean canFix() {
        return true;
    }
}
