package fuzzylife.family;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The model of one sample, with its parameters as expressions of those of a {@link JointModel}.
 *
 * @param name empty for the only sample
 */
public record Stratum(String name, Model model, List<Expression> parameters) implements Serializable {
    /** What the names of its parameters and targets begin with. */
    public String prefix() {
        return name.isEmpty() ? "" : name + ".";
    }

    /** The index in θ of one of its parameters, or -1 if that parameter is a formula in θ. */
    public int source(int parameter) {
        return parameters.get(parameter).scalarIndex();
    }

    /** Whether its lifetimes begin at this joint parameter. */
    public boolean beginsAt(int parameter) {
        return isAt(model.support().lower(), parameter);
    }

    public boolean endsAt(int parameter) {
        return isAt(model.support().upper(), parameter);
    }

    private boolean isAt(Support.End end, int parameter) {
        return end.isParameter() && source(end.parameter()) == parameter;
    }

    /** Its own parameter values from θ. One that depends on a NaN is NaN. */
    public double[] values(double[] joint) {
        double[] own = new double[parameters.size()];
        for (int i = 0; i < own.length; i++) {
            if (source(i) < 0) {
                return computed(joint);
            }
            own[i] = joint[source(i)];
        }
        return own;
    }

    private double[] computed(double[] joint) {
        Evaluator evaluator = new Evaluator(Program.of(parameters), 1);
        evaluator.bind(joint);
        return IntStream.range(0, parameters.size())
                .mapToDouble(evaluator::value)
                .toArray();
    }
}
