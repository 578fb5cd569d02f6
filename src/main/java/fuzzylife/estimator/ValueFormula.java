package fuzzylife.estimator;

import fuzzylife.expression.Expression;
import fuzzylife.family.JointModel;
import fuzzylife.family.Parameter;
import fuzzylife.order.OrderFormula;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The closed form of one parameter. Its scalars are θ, and then θ again for each estimator that it uses.
 *
 * @param stratum the sample whose times it reads
 */
public record ValueFormula(int parameter, int stratum, OrderFormula formula) {
    /**
     * A name without a prefix means a parameter of the same cause or sample as this one.
     *
     * @param aliases the names of the estimators that it uses
     * @throws FormulaParser.SyntaxError at the column of a fault
     */
    public static ValueFormula parse(String text, int parameter, JointModel model, List<String> aliases) {
        List<Parameter> parameters = model.parameters();
        String name = parameters.get(parameter).name();
        String prefix = name.substring(0, name.indexOf('.') + 1);
        Map<String, Supplier<Expression>> names = new HashMap<>();
        for (int source = 0; source <= aliases.size(); source++) {
            String alias = source == 0 ? "" : aliases.get(source - 1) + ".";
            for (int i = 0; i < parameters.size(); i++) {
                Parameter other = parameters.get(i);
                Expression value = Expression.scalar(
                        source * parameters.size() + i, other.domain().least() == 0);
                names.put(alias + other.name(), () -> value);
                if (other.name().startsWith(prefix)) {
                    names.put(alias + other.name().substring(prefix.length()), () -> value);
                }
            }
        }
        Expression variable = model.variables().get(parameter);
        int stratum = IntStream.range(0, model.strata().size())
                .filter(index -> model.strata().get(index).parameters().contains(variable))
                .findFirst()
                .orElse(0);
        return new ValueFormula(
                parameter, stratum, OrderFormula.ofTimes(text, (1 + aliases.size()) * parameters.size(), names));
    }
}
