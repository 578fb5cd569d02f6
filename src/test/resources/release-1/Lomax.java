import fuzzylife.expression.Expression;
import fuzzylife.family.Family;
import fuzzylife.family.Parameter;
import java.util.List;

public record Lomax() implements Family {
    public String name() {
        return "lomax";
    }

    public List<Parameter> parameters() {
        return List.of(Parameter.positive("shape"), Parameter.positive("scale"));
    }

    public Expression logSurvival(Expression t, List<Expression> p) {
        return t.over(p.get(1)).log1p().times(p.get(0)).negate();
    }
}
