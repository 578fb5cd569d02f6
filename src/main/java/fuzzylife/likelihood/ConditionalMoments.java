package fuzzylife.likelihood;

import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Expectation;
import fuzzylife.family.KnownFamily;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.family.SmoothStart;
import fuzzylife.family.Support;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.quadrature.EdgeRows;
import fuzzylife.likelihood.quadrature.FuzzyIntegrals;
import fuzzylife.likelihood.quadrature.Integrand;
import fuzzylife.likelihood.quadrature.Rows;
import fuzzylife.numerics.Elementary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The two sides of the moment equations. One is the moments of the law. The other is the moments of a lifetime drawn by
 * picking a unit at random, and then a time from its conditional density f μ / ∫ f μ. Each array holds the mean, then
 * the central moments from the variance up.
 */
public final class ConditionalMoments {
    private final Coordinates coordinates;
    private final Law law;
    private final FuzzyIntegrals integrals;
    private final Expectation expectation;
    private final Rows fuzzy = new Rows();
    private final double[] values;

    /** The links of the parameters, then the centre about which powers are taken. */
    private final double[] scalars;

    /** The log-likelihood of the fuzzy rows, then the sum over units of each power. */
    private final double[] totals;

    private final double[] exactTotals;
    private final @Nullable EdgeMoments edgeMoments;
    private final List<Integer> edgeRows = new ArrayList<>();
    private Sample sample = new Sample();
    private double centre;
    private double loadedStart;
    private double loadedEnd;

    /** The mean and variance of a sample of exact times, which the law does not affect. */
    private double @Nullable [] plainMoments;

    /** With {@code order} moments, at least 2. */
    public ConditionalMoments(Coordinates coordinates, int order) {
        this.coordinates = coordinates;
        Model model = coordinates.model();
        law = new Law(model);
        values = new double[coordinates.parameters()];
        scalars = new double[values.length + 1];
        totals = new double[1 + order];
        exactTotals = totals.clone();

        Expression t = Expectation.TIME;
        Expression offset = t.minus(Expression.scalar(values.length, false));
        List<Expression> powers =
                Stream.iterate(offset, offset::times).limit(order).toList();
        Program program = coordinates.program(
                "moments" + order,
                () -> Integrand.outputs(
                        coordinates,
                        t,
                        Stream.concat(Stream.of(model.logDensity(0, t, coordinates.values())), powers.stream())
                                .toList()));
        integrals = new FuzzyIntegrals(coordinates, program, order, order, law, this::evaluateTail);
        edgeMoments = EdgeRows.suit(model) ? new EdgeMoments(model, law, values, this::evaluateTail, order) : null;
        expectation = new Expectation(model, coordinates.values(), powers);
    }

    /** {@code newCentre} is a time among the data, which keeps the central moments from cancelling. */
    public void load(Sample newSample, double newCentre) {
        sample = newSample;
        centre = newCentre;
        loadedStart = Double.NaN;
        plainMoments = totals.length == 3 && sample.hasOnly(Feature.NONE)
                ? new double[] {sample.ordered().mean(), sample.ordered().variance()}
                : null;
    }

    private void moveTo(double[] x) {
        coordinates.toScalars(x, scalars);
        scalars[values.length] = centre;
        coordinates.toValues(x, values);
        law.at(values);
    }

    public double[] ofLaw(double[] x) {
        moveTo(x);
        if (totals.length == 3 && coordinates.model().family() instanceof KnownFamily known) {
            return new double[] {known.mean(values), known.variance(values)};
        }
        // Beyond a closed range the formula may be no law, and its integrals would never settle.
        return isInRange()
                ? central(expectation.evaluate(law, scalars))
                : DoubleStream.generate(() -> Double.NaN)
                        .limit(totals.length - 1)
                        .toArray();
    }

    /** The same, from powers about the law's own median, so that not even the last bits depend on the sample. */
    public double[] ofLawAlone(double[] x) {
        double ofData = centre;
        moveTo(x);
        centre = isInRange() ? law.lifetime(Elementary.LN_2) : centre;
        double[] moments = ofLaw(x);
        centre = ofData;
        return moments;
    }

    private boolean isInRange() {
        return IntStream.range(0, values.length).allMatch(i -> coordinates.contains(i, values[i]));
    }

    public double[] ofSample(double[] x) {
        if (plainMoments != null) {
            return plainMoments;
        }
        moveTo(x);
        if (law.start() != loadedStart || law.end() != loadedEnd) {
            sortRows();
        }
        System.arraycopy(exactTotals, 0, totals, 0, totals.length);
        integrals.addTo(totals, scalars);
        for (int row : edgeRows) {
            Objects.requireNonNull(edgeMoments).addTo(totals, sample, row, centre);
        }
        double[] means = new double[totals.length - 1];
        Arrays.setAll(means, i -> Double.isFinite(totals[0]) ? totals[i + 1] / sample.total() : Double.NaN);
        return central(means);
    }

    /** From the mean powers of t - centre, by the binomial theorem. */
    private double[] central(double[] means) {
        double[] moments = new double[means.length];
        moments[0] = centre + means[0];
        for (int order = 2; order <= means.length; order++) {
            double factor = 1;
            for (int power = order; power >= 0; power--) {
                moments[order - 1] += factor * (power == 0 ? 1 : means[power - 1]);
                factor *= -means[0] * power / (order - power + 1);
            }
        }
        return moments;
    }

    /**
     * Sorts the rows by how they are integrated. A row wholly outside the support counts as an exact time at its own
     * nearer end. That is the limit of its conditional law as the support's end passes it.
     */
    private void sortRows() {
        loadedStart = law.start();
        loadedEnd = law.end();
        fuzzy.reset(sample);
        edgeRows.clear();
        Arrays.fill(exactTotals, 0);
        Support support = SmoothStart.supportOf(coordinates.model());
        for (int row = 0; row < sample.size(); row++) {
            boolean late = sample.lower(row) >= loadedEnd;
            if (sample.isExact(row) || sample.upper(row) <= loadedStart || late) {
                double term = sample.count(row);
                for (int power = 1; power < totals.length; power++) {
                    term *= (late ? sample.lower(row) : sample.upper(row)) - centre;
                    exactTotals[power] += term;
                }
            } else if (edgeMoments != null && EdgeRows.takes(sample, row, support, law)) {
                edgeRows.add(row);
            } else {
                fuzzy.add(row);
            }
        }
        integrals.load(fuzzy);
    }

    private void evaluateTail(double time, double[] out) {
        out[0] = -law.cumulativeHazard(time);
        System.arraycopy(expectation.beyond(time, law, scalars), 0, out, 1, out.length - 1);
    }
}
