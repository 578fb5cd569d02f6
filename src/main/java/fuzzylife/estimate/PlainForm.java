package fuzzylife.estimate;

import fuzzylife.family.Behaviour;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an estimator as a function of plain times, which makes the search for its cuts shorter and surer.
 *
 * @param parameters how each parameter's estimate behaves, in order; unknown for those that the list leaves out
 * @param ordered whether a later time always gives a law with longer lives
 * @param takesZero whether it can take a time of exactly 0
 * @param twoMeans its formula, if it is a function of two means
 */
public record PlainForm(
        List<Behaviour> parameters,
        boolean ordered,
        boolean takesZero,
        @Nullable TwoMeans twoMeans) {
    /** A formula in the mean and either the variance or the harmonic mean. */
    public record TwoMeans(boolean harmonic, Formula formula) {}

    /** Writes the parameter values from the mean and the second statistic: the variance or the harmonic mean. */
    @FunctionalInterface
    public interface Formula {
        void apply(double mean, double second, double[] values);
    }

    public static PlainForm of(Behaviour... parameters) {
        return new PlainForm(List.of(parameters), false, true, null);
    }

    public Behaviour ofParameter(int parameter) {
        return parameter < parameters.size() ? parameters.get(parameter) : Behaviour.UNKNOWN;
    }
}
