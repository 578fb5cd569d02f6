package fuzzylife.family;

import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.expression.Expression;
import java.io.Serializable;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A lifetime law. Its name, parameters and log survival function are enough for simulation and for every likelihood
 * method; the other methods only make those faster or more accurate. Arrays and lists follow {@link #parameters}.
 */
@API(status = STABLE, since = "1.0")
public interface Family extends Serializable {
    String name();

    List<Parameter> parameters();

    /** ln S(t). */
    Expression logSurvival(Expression t, List<Expression> parameters);

    /** ln f(t). Here {@code t} is a variable, so one can differentiate in it. */
    default Expression logDensity(Expression t, List<Expression> parameters) {
        Expression logSurvival = logSurvival(t, parameters);
        return logSurvival.plus(logSurvival.derivative(t).negate().log());
    }

    /** The t at which -ln S(t) is this value, if it has a closed form. */
    default @Nullable Expression lifetime(Expression cumulativeHazard, List<Expression> parameters) {
        return null;
    }

    /** The survival function in words or symbols, for {@code list}. */
    default String description() {
        return "";
    }
}
