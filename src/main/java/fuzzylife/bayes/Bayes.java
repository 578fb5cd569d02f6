package fuzzylife.bayes;

import fuzzylife.estimate.Procedure;
import fuzzylife.estimate.Yield;
import fuzzylife.family.Family;
import fuzzylife.family.JointModel;
import fuzzylife.fuzzy.Feature;
import fuzzylife.input.Names;
import fuzzylife.likelihood.Likelihood;
import fuzzylife.settings.Node;
import java.util.List;
import java.util.Set;

/**
 * The Bayes estimate of each target: of a reliability itself, not the reliability at the parameters' estimates.
 *
 * @param isAveraged whether it is E-Bayes, which averages the estimate over the hyperpriors. If not, they make the
 *     model hierarchical
 */
public record Bayes(boolean isAveraged, Priors priors, Sampler sampler, int draws, int burnIn, Loss loss)
        implements Procedure {
    public static final Bayes UNCONFIGURED = new Bayes(false, Priors.NONE, Sampler.AUTO, 0, 0, Loss.SQUARED);
    public static final Bayes AVERAGED = new Bayes(true, Priors.NONE, Sampler.AUTO, 0, 0, Loss.SQUARED);

    @Override
    public String name() {
        return isAveraged ? "e-bayes" : "bayes";
    }

    @Override
    public String description() {
        return isAveraged
                ? "the Bayes estimate, averaged over the hyperpriors"
                : "posterior mean, or another loss; needs a prior for each parameter";
    }

    /** These settings with the default loss. Methods that differ only in their loss share one posterior. */
    public Bayes withoutLoss() {
        return new Bayes(isAveraged, priors, sampler, draws, burnIn, Loss.SQUARED);
    }

    @Override
    public boolean supports(Family family) {
        return true;
    }

    @Override
    public boolean canFix() {
        return true;
    }

    @Override
    public boolean canShare() {
        return true;
    }

    @Override
    public Set<Feature> takes() {
        return Likelihood.KNOWN;
    }

    @Override
    public Set<Yield> yields() {
        return sampler.yields();
    }

    @Override
    public List<String> keys() {
        return List.of("prior", "hyperprior", "loss", "sampler", "draws", "burn-in");
    }

    @Override
    public Bayes configure(Node method, JointModel model, List<Integer> free) {
        Priors read = PriorReader.read(method, model.parameters(), free, !isAveraged);
        if (isAveraged && read.hyperpriors().isEmpty()) {
            throw method.get("estimator")
                    .fault("e-bayes needs a prior with a name for an argument, as in gamma(2, b),"
                            + " and a hyperprior for that name");
        }
        Sampler chosen = method.get("sampler", "auto").choice("sampler", Names.all(Sampler.values()));
        if (chosen == Sampler.QUADRATURE && free.size() > 2) {
            throw method.get("sampler")
                    .fault("quadrature takes one or two parameters, and this model has " + free.size() + "; use mcmc");
        }
        int kept = (int) method.get("draws", 10_000).count(100, 10_000_000);
        int discarded = (int) method.get("burn-in", 1000).count(0, 10_000_000);
        Loss wanted = Loss.read(method.get("loss", "squared"));
        if (chosen.isApproximation() && wanted.kind() == Loss.Kind.ABSOLUTE) {
            throw method.get("loss")
                    .fault(Names.of(chosen) + " gives expectations only, and so no median; use the sampler auto");
        }
        return new Bayes(isAveraged, read, chosen, kept, discarded, wanted);
    }
}
