package fuzzylife.bayes;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.family.Admissible;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Care;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.search.JointStart;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The likelihood of any model, point by point. */
final class GeneralColumns implements LikelihoodColumns {
    private final Coordinates coordinates;
    private final JointLikelihood likelihood;
    private final JointStart start;
    private final Admissible admissible;
    private final double[] x;
    private final double[] point;
    private Strata data = Strata.ofSize(0);
    private Care care = Care.FULL;

    GeneralColumns(Coordinates coordinates) {
        this.coordinates = coordinates;
        likelihood = new JointLikelihood(coordinates, false);
        start = new JointStart(coordinates);
        admissible = new Admissible(coordinates.joint());
        x = new double[coordinates.size()];
        point = new double[coordinates.parameters()];
    }

    /** The formula is 0, since the whole likelihood is in the remainder. That needs the coordinates. */
    @Override
    public List<Expression> outputs(List<Expression> values) {
        return Stream.concat(
                        Stream.of(Expression.ZERO),
                        IntStream.range(0, x.length)
                                .map(coordinates::parameter)
                                .mapToObj(i -> coordinates.domain(i).link(values.get(i))))
                .toList();
    }

    @Override
    public boolean load(Strata newData) {
        data = newData;
        likelihood.load(data);
        care = Care.FULL;
        return true;
    }

    @Override
    public void setCare(Care wanted) {
        care = wanted;
    }

    @Override
    public double[] scalars() {
        return new double[0];
    }

    @Override
    public void start(double[] values) {
        start.find(data, 0, x);
        coordinates.toValues(x, values);
        admissible.relabel(values, coordinates::isFree);
    }

    @Override
    public void remainders(Evaluator evaluator, int first, int count, double[] out) {
        for (int place = 0; place < count; place++) {
            for (int i = 0; i < x.length; i++) {
                x[i] = evaluator.output(first + i).get(place);
            }
            out[place] = isAdmissible() ? likelihood.value(x, care) : Double.NEGATIVE_INFINITY;
        }
    }

    /** The priors are truncated to the values that obey any required order and give a lifetime law. */
    private boolean isAdmissible() {
        if (admissible.isCertain()) {
            return true;
        }
        coordinates.toValues(x, point);
        return admissible.objection(point) == null;
    }
}
