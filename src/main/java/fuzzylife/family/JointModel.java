package fuzzylife.family;

import fuzzylife.expression.Expression;
import fuzzylife.numerics.Decimals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One vector of parameters θ, and the strata that depend on it: one for each sample. */
public record JointModel(List<Parameter> parameters, List<Stratum> strata) implements Serializable {
    /** The strata of a stress-strength model, in order. */
    public static final List<String> STRENGTH_AND_STRESS = List.of("strength", "stress");

    public static JointModel of(Model model) {
        return new JointModel(
                List.copyOf(model.parameters()),
                List.of(new Stratum("", model, List.copyOf(model.variables(Expression::scalar)))));
    }

    /**
     * θ is the shared parameters, then the strength's own, then the stress's. Both families must have each shared one.
     */
    public static JointModel stressStrength(List<Family> families, List<String> shared) {
        List<Parameter> all = new ArrayList<>(families.get(0).parameters().stream()
                .filter(parameter -> shared.contains(parameter.name()))
                .toList());
        List<Stratum> strata = new ArrayList<>();
        for (String name : STRENGTH_AND_STRESS) {
            Family family = families.get(strata.size());
            List<Expression> own = new ArrayList<>();
            for (Parameter parameter : family.parameters()) {
                Parameter joint = shared.contains(parameter.name()) ? parameter : parameter.withPrefix(name + ".");
                if (!all.contains(joint)) {
                    all.add(joint);
                }
                own.add(variable(all.indexOf(joint), joint));
            }
            strata.add(new Stratum(name, Model.of(family), List.copyOf(own)));
        }
        return new JointModel(List.copyOf(all), List.copyOf(strata));
    }

    private static Expression variable(int index, Parameter parameter) {
        return Expression.scalar(index, parameter.domain().least() == 0);
    }

    /** θ as scalars. */
    public List<Expression> variables() {
        return IntStream.range(0, parameters.size())
                .mapToObj(i -> variable(i, parameters.get(i)))
                .toList();
    }

    public boolean isOneSample() {
        return strata.size() == 1;
    }

    public boolean isStressStrength() {
        return strata.stream().map(Stratum::name).toList().equals(STRENGTH_AND_STRESS);
    }

    /** The model of the only sample. */
    public Model only() {
        if (!isOneSample()) {
            throw new IllegalStateException(name() + " has several samples");
        }
        return strata.get(0).model();
    }

    /** See {@link Model#isBuiltIn}. */
    public boolean isBuiltIn() {
        return strata.stream().allMatch(stratum -> stratum.model().isBuiltIn());
    }

    public boolean hasCauses() {
        return strata.stream().anyMatch(stratum -> stratum.model().hasCauses());
    }

    /** The families of all strata, in order. */
    public List<Family> families() {
        return strata.stream()
                .flatMap(stratum -> stratum.model().families().stream())
                .toList();
    }

    /** The values of each of the {@link #families}, from θ. */
    public List<double[]> familyValues(double[] values) {
        List<double[]> all = new ArrayList<>();
        for (Stratum stratum : strata) {
            double[] own = stratum.values(values);
            Model model = stratum.model();
            IntStream.range(0, model.families().size())
                    .forEach(i -> all.add(Arrays.copyOfRange(own, model.offset(i), model.offset(i + 1))));
        }
        return all;
    }

    /** The names of the parameters that all strata share. */
    public List<String> sharedNames() {
        return variables().stream()
                .filter(variable ->
                        strata.stream().allMatch(stratum -> stratum.parameters().contains(variable)))
                .map(variable -> parameters.get(variable.scalarIndex()).name())
                .toList();
    }

    /** Such as {@code weibull(shape = 2, scale = 10)}. */
    public String describe(double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> parameters.get(i).name() + " = " + Decimals.shortest(values[i]))
                .collect(Collectors.joining(", ", name() + "(", ")"));
    }

    public String name() {
        return isOneSample()
                ? only().name()
                : strata.stream().map(stratum -> stratum.model().name()).collect(Collectors.joining(" vs "));
    }
}
