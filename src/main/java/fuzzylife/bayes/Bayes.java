package fuzzylife.bayes;

import fuzzylife.estimate.Procedure;
import fuzzylife.estimate.Yield;
import fuzzylife.family.Family;
import fuzzylife.family.Parameter;
import fuzzylife.fuzzy.Feature;
import fuzzylife.input.Names;
import fuzzylife.likelihood.Likelihood;
import fuzzylife.settings.Node;
import fuzzylife.settings.ParameterEntries;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The posterior mean of each target: of a reliability itself, not the reliability at the parameters' means.
 *
 * @param priors one for each free parameter
 */
public record Bayes(List<Prior> priors, Sampler sampler, int draws, int burnIn) implements Procedure {
    public static final Bayes UNCONFIGURED = new Bayes(List.of(), Sampler.AUTO, 0, 0);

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
        return Set.of(Yield.POSTERIOR);
    }

    @Override
    public List<String> keys() {
        return List.of("prior", "sampler", "draws", "burn-in");
    }

    @Override
    public Bayes configure(Node method, List<Parameter> parameters, List<Integer> free) {
        Map<Integer, Node> given = ParameterEntries.read(method, "prior", parameters);
        List<Prior> read = new ArrayList<>();
        for (int index : free) {
            String name = parameters.get(index).name();
            Node prior = given.get(index);
            if (prior == null) {
                throw method.get("estimator")
                        .fault("bayes needs a prior for " + name + "; give it as prior." + name
                                + " = \"gamma(4, 2)\", or on the command line as --prior '" + name + "=gamma(4, 2)'");
            }
            read.add(PriorReader.read(prior, parameters.get(index)));
        }
        Sampler chosen = method.get("sampler", "auto").choice("sampler", Names.all(Sampler.values()));
        if (chosen == Sampler.QUADRATURE && read.size() > 2) {
            throw method.get("sampler")
                    .fault("quadrature takes one or two parameters, and this model has " + read.size() + "; use mcmc");
        }
        return new Bayes(
                List.copyOf(read), chosen, (int) method.get("draws", 10_000).count(100, 10_000_000), (int)
                        method.get("burn-in", 1000).count(0, 10_000_000));
    }
}
