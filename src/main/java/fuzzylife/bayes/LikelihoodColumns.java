package fuzzylife.bayes;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Care;
import java.util.List;

/** A log-likelihood at many points at once: a part that is a formula in the parameters, and a remainder. */
interface LikelihoodColumns {
    /** That formula in the parameter values, followed by whatever the remainder needs. */
    List<Expression> outputs(List<Expression> values);

    /** Takes new data, or returns false if it does not know their kind. */
    boolean load(Strata data);

    /** Sets how carefully fuzzy rows are integrated, until the next {@link #load}. */
    default void setCare(Care care) {}

    /** The scalars of its formulas, for the last data. */
    double[] scalars();

    /** Writes parameter values that the last data suggest. */
    void start(double[] values);

    /** Writes the remainder at each point. Its inputs are the evaluator's outputs from index {@code first} on. */
    void remainders(Evaluator evaluator, int first, int count, double[] out);
}
