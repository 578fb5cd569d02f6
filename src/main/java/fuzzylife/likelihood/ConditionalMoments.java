package fuzzylife.likelihood;

import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Law;
import fuzzylife.family.ResidualLife;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.quadrature.FuzzyIntegrals;
import fuzzylife.likelihood.quadrature.Integrand;
import fuzzylife.likelihood.quadrature.Rows;
import java.util.List;

/** The mean and variance of a lifetime drawn from a sample's rows, each under its conditional law f μ / ∫ f μ. */
public final class ConditionalMoments {
    private final Coordinates coordinates;
    private final Law law;
    private final FuzzyIntegrals integrals;
    private final Rows fuzzy = new Rows();
    private final double[] values;
    /** The links of the parameters, then the centre about which moments are taken. */
    private final double[] scalars;

    private final double[] totals = new double[3];
    private Sample sample = new Sample();
    private double centre;
    private double loadedThreshold;
    private double exactFirst;
    private double exactSecond;

    public ConditionalMoments(Coordinates coordinates) {
        this.coordinates = coordinates;
        law = new Law(coordinates.model());
        values = new double[coordinates.parameters()];
        scalars = new double[values.length + 1];
        Program program = coordinates.program("moments", () -> {
            Expression t = Expression.column(0, true);
            Expression offset = t.minus(Expression.scalar(values.length, false));
            Expression logDensity = coordinates.model().logDensity(0, t, coordinates.values());
            return Integrand.outputs(coordinates, t, List.of(logDensity, offset, offset.square()));
        });
        integrals = new FuzzyIntegrals(coordinates, program, 2, 2, law, this::evaluateTail);
    }

    /** {@code newCentre} is a time among the data, which keeps the variance from cancelling. */
    public void load(Sample newSample, double newCentre) {
        sample = newSample;
        centre = newCentre;
        loadedThreshold = Double.NaN;
    }

    public void evaluate(double[] x) {
        coordinates.toScalars(x, scalars);
        scalars[values.length] = centre;
        coordinates.toValues(x, values);
        law.at(values);
        double threshold = coordinates.model().hasThreshold() ? values[0] : 0;
        if (threshold != loadedThreshold) {
            sortRows(threshold);
        }
        totals[0] = 0;
        totals[1] = exactFirst;
        totals[2] = exactSecond;
        integrals.addTo(totals, scalars);
    }

    /** A row that lies wholly below the threshold counts as its upper end, the limit as the threshold passes it. */
    private void sortRows(double threshold) {
        loadedThreshold = threshold;
        fuzzy.reset(sample);
        exactFirst = 0;
        exactSecond = 0;
        for (int row = 0; row < sample.size(); row++) {
            if (sample.isExact(row) || sample.upper(row) <= threshold) {
                double offset = sample.upper(row) - centre;
                exactFirst += sample.count(row) * offset;
                exactSecond += sample.count(row) * offset * offset;
            } else {
                fuzzy.add(row);
            }
        }
        integrals.load(fuzzy);
    }

    public double mean() {
        return Double.isFinite(totals[0]) ? centre + totals[1] / sample.total() : Double.NaN;
    }

    public double variance() {
        double offset = totals[1] / sample.total();
        return totals[2] / sample.total() - offset * offset;
    }

    private void evaluateTail(double time, double[] out) {
        ResidualLife rest = law.beyond(time);
        double offset = time - centre;
        out[0] = -law.cumulativeHazard(time);
        out[1] = offset + rest.mean();
        out[2] = offset * (offset + 2 * rest.mean()) + rest.meanSquare();
    }
}
