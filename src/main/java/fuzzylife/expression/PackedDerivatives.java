package fuzzylife.expression;

import fuzzylife.numerics.Elementary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A value with its first and second derivatives, in the one order that all objectives use. */
public final class PackedDerivatives {
    private PackedDerivatives() {}

    /** The value, then the gradient, then the Hessian's lower triangle by rows. */
    public static List<Expression> of(Expression value, List<Expression> variables) {
        List<Expression> outputs = new ArrayList<>(List.of(value));
        variables.forEach(variable -> outputs.add(value.derivative(variable)));
        for (int row = 0; row < variables.size(); row++) {
            for (int column = 0; column <= row; column++) {
                outputs.add(outputs.get(1 + column).derivative(variables.get(row)));
            }
        }
        return outputs;
    }

    /** ln g, then each first and second derivative of g divided by g. Unlike those of ln g, they add up over terms. */
    public static List<Expression> relative(Expression logarithm, List<Expression> variables) {
        List<Expression> outputs = of(logarithm, variables);
        for (int row = 1, next = 1 + variables.size(); row <= variables.size(); row++) {
            for (int column = 1; column <= row; column++, next++) {
                outputs.set(next, outputs.get(next).plus(outputs.get(row).times(outputs.get(column))));
            }
        }
        return outputs;
    }

    /** The quadratic in some steps that has these results at 0. */
    public static Expression taylorPolynomial(IntFunction<Expression> results, List<Expression> steps) {
        Expression sum = results.apply(0);
        int next = 1;
        for (Expression step : steps) {
            sum = sum.plus(step.times(results.apply(next++)));
        }
        for (int row = 0; row < steps.size(); row++) {
            for (int column = 0; column <= row; column++) {
                Expression product = steps.get(row).times(steps.get(column)).times(row == column ? 0.5 : 1);
                sum = sum.plus(product.times(results.apply(next++)));
            }
        }
        return sum;
    }

    /** Turns a value and its derivatives in so many variables into those of its logarithm. */
    public static void takeLogarithm(double[] results, int variables) {
        for (int i = 1; i < results.length; i++) {
            results[i] = results[0] == 0 ? 0 : results[i] / results[0];
        }
        for (int row = 1, next = 1 + variables; row <= variables; row++) {
            for (int column = 1; column <= row; column++, next++) {
                results[next] -= results[row] * results[column];
            }
        }
        results[0] = Elementary.log(results[0]);
    }
}
