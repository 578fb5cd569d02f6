package fuzzylife.config;

import fuzzylife.estimand.KForm;
import fuzzylife.estimand.Target;
import fuzzylife.family.Domain;
import fuzzylife.family.Model;
import fuzzylife.input.Names;
import fuzzylife.numerics.Decimals;
import fuzzylife.settings.Node;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The reliabilities to estimate: at these times, at these quantiles of the true model, and for each K. */
public record Reliability(List<Double> at, List<Double> quantiles, List<Double> ks, KForm form)
        implements Serializable {
    public static Reliability read(Node node) {
        node.allow("at", "quantiles", "k", "k-form");
        Reliability reliability = new Reliability(
                node.get("at", List.of()).distinctOrNone(Node::positive),
                node.get("quantiles", List.of())
                        .distinctOrNone(item -> item.number(Domain.UNIT::contains, "must lie between 0 and 1")),
                node.get("k", List.of()).distinctOrNone(Node::positive),
                node.get("k-form", "hazard").choice("k-form", Names.all(KForm.values())));
        if (reliability.isEmpty() && !reliability.ks.isEmpty()) {
            throw node.get("k").fault("K-values need a time for the reliability; give one with at");
        }
        return reliability;
    }

    public boolean isEmpty() {
        return at.isEmpty() && quantiles.isEmpty();
    }

    /** The targets of each cause and then of the system. {@code quantile} gives the time by which a share has failed. */
    public List<Target> targets(Model model, DoubleUnaryOperator quantile) {
        List<Target> targets = new ArrayList<>();
        for (int i = 1; i <= model.causes() + 1; i++) {
            int cause = i > model.causes() ? 0 : i;
            at.forEach(time -> targets.addAll(Target.reliabilities(cause, Decimals.shortest(time), time, ks, form)));
            for (double share : quantiles) {
                targets.addAll(Target.reliabilities(
                        cause, "q" + Decimals.shortest(share), quantile.applyAsDouble(share), ks, form));
            }
        }
        return targets;
    }
}
