package fuzzylife.estimand;

import fuzzylife.expression.Expression;
import fuzzylife.family.JointModel;
import fuzzylife.family.Law;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.Elementary;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The targets that a scenario or a fit asks for beside the parameters.
 *
 * @param at times for the reliability
 * @param quantiles shares failed under the true model, at whose times the reliability is wanted too
 * @param ks the factors of fuzzy targets
 * @param formulas the user's own targets, by name
 */
public record TargetRequest(
        List<Double> at, List<Double> quantiles, List<Double> ks, KForm form, SortedMap<String, String> formulas)
        implements Serializable {
    /** The name of P(strength > stress). */
    public static final String STRESS_STRENGTH = "R";

    /** What every fit to one sample reports. */
    private static final List<Map.Entry<String, String>> LIVES =
            List.of(Map.entry("mean-life", "E(t)"), Map.entry("B10", "Q(0.1)"), Map.entry("median-life", "Q(0.5)"));

    public static TargetRequest reliabilities(List<Double> times) {
        return new TargetRequest(times, List.of(), List.of(), KForm.HAZARD, Collections.emptySortedMap());
    }

    public TargetRequest withKs(List<Double> others) {
        return new TargetRequest(at, quantiles, others, form, formulas);
    }

    public TargetRequest withoutFormulas() {
        return new TargetRequest(at, quantiles, ks, form, Collections.emptySortedMap());
    }

    /**
     * The request for a method that fits this model. If that is not the true model, formulas that name a parameter of
     * either one are dropped.
     */
    public TargetRequest under(JointModel truth, JointModel fitted) {
        SortedMap<String, String> kept = new TreeMap<>(formulas);
        kept.values()
                .removeIf(text -> !truth.equals(fitted)
                        && Stream.of(truth, fitted)
                                .anyMatch(model -> new TargetFormula(model, 0, text, 1).namesParameter()));
        return new TargetRequest(at, quantiles, ks, form, kept);
    }

    /** The stress-strength reliability; the reliabilities of each cause and each sample; then the formulas. */
    public List<Target> targets(JointModel model) {
        List<Target> targets = new ArrayList<>();
        if (model.isStressStrength()) {
            targets.add(read(model, "R", 1).named(STRESS_STRENGTH));
            ks.forEach(k -> targets.add(read(model, "R(K)", k).named(STRESS_STRENGTH)));
        }
        for (LawOf law : LawOf.all(model)) {
            at.forEach(time -> addReliabilities(law, Decimals.shortest(time), Expression.constant(time), targets));
            for (int i = 0; i < quantiles.size(); i++) {
                Expression time =
                        Expression.scalar(model.parameters().size() + law.stratum() * quantiles.size() + i, true);
                addReliabilities(law, "q" + Decimals.shortest(quantiles.get(i)), time, targets);
            }
        }
        formulas.forEach((name, text) -> (read(model, text, 1).holdsK() ? ks : List.of(1.0))
                .forEach(k -> targets.add(read(model, text, k).named(name))));
        return targets;
    }

    /**
     * One law's reliability at all the times.
     *
     * @param targets by their index in {@link #targets}
     */
    public record Curve(String name, double k, List<Integer> targets) {}

    /** For each law, the plain one and then one for each K; none if there are no times. */
    public List<Curve> curves(JointModel model) {
        int times = at.size() + quantiles.size();
        int factors = 1 + ks.size();
        int first = model.isStressStrength() ? factors : 0;
        List<Curve> curves = new ArrayList<>();
        for (LawOf law : times == 0 ? List.<LawOf>of() : LawOf.all(model)) {
            for (int factor = 0; factor < factors; factor++) {
                curves.add(new Curve(
                        law.prefix() + "R",
                        factor == 0 ? Double.NaN : ks.get(factor - 1),
                        IntStream.iterate(first + factor, index -> index + factors)
                                .limit(times)
                                .boxed()
                                .toList()));
            }
            first += times * factors;
        }
        return curves;
    }

    private TargetFormula read(JointModel model, String text, double k) {
        return new TargetFormula(model, model.strata().size() * quantiles.size(), text, k);
    }

    private void addReliabilities(LawOf law, String label, Expression time, List<Target> targets) {
        Stream.concat(Stream.of(Double.NaN), ks.stream())
                .forEach(k -> targets.add(law.reliability(label, time, form, k)));
    }

    /** The mean, B10 and median lives of one sample, less any whose name a formula has taken. */
    public List<Target> lives(JointModel model) {
        return LIVES.stream()
                .filter(life -> model.isOneSample() && !formulas.containsKey(life.getKey()))
                .map(life -> read(model, life.getValue(), 1).named(life.getKey(), Double.NaN, Link.LOG, true))
                .toList();
    }

    /** The cell's times that its targets refer to: each sample's true quantiles in turn. */
    public List<Double> cellTimes(JointModel truth, double[] values) {
        if (quantiles.isEmpty()) {
            return List.of();
        }
        return truth.strata().stream()
                .map(stratum -> new Law(stratum.model()).at(stratum.values(values)))
                .flatMap(law -> quantiles.stream().map(share -> law.lifetime(-Elementary.log1p(-share))))
                .toList();
    }
}
