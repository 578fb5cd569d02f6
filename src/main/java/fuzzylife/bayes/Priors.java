package fuzzylife.bayes;

import fuzzylife.family.Parameter;
import java.io.Serializable;
import java.util.List;

/** A prior for each free parameter, and one for each hyperparameter that those name. */
public record Priors(List<Prior> ofParameters, List<Hyperprior> hyperpriors) implements Serializable {
    static final Priors NONE = new Priors(List.of(), List.of());

    /** A hyperparameter, with its name and domain, and its prior. */
    record Hyperprior(Parameter parameter, Prior prior) implements Serializable {}

    boolean anyImproper() {
        return ofParameters.stream().anyMatch(prior -> prior.kind() == Prior.Kind.POWER);
    }

    boolean anyVague() {
        return ofParameters.stream().anyMatch(Prior::isVague);
    }
}
