package fuzzylife.search;

import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Domain;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.PointSum;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Order;
import java.util.Arrays;

/** Fits one family's ln H to a few points of the Nelson-Aalen estimate: a start that needs no knowledge of the family. */
final class HazardPlot {
    private static final int POINTS = 8;
    private static final int GUESSES = 3;
    /** A weak pull toward the first guess, for parameters that the points leave open. */
    private static final double PULL = 1e-3;

    private final Coordinates coordinates;
    private final PointSum misfit;
    private final Newton newton;
    private final double[] scalars;
    private final double[] totals;
    private final double[] value = new double[1];
    private final double[] anchor;

    HazardPlot(Coordinates coordinates) {
        this.coordinates = coordinates;
        misfit = new PointSum(coordinates.program("hazard plot", () -> {
            Expression logSurvival =
                    coordinates.model().logSurvival(0, Expression.column(0, true), coordinates.values());
            Expression miss = logSurvival.negate().log().minus(Expression.column(1, false));
            return Program.withDerivatives(miss.square().negate(), coordinates.variables());
        }));
        newton = new Newton(coordinates.size());
        scalars = new double[coordinates.parameters()];
        totals = new double[coordinates.packedSize()];
        anchor = new double[coordinates.size()];
    }

    /** Takes the failures of one cause, or of all for 0, from rows in the given order of time. */
    void load(Sample sample, int[] order, int cause) {
        double own = 0;
        double named = 0;
        double masked = 0;
        for (int row : order) {
            double failed = sample.isCensored(row) ? 0 : sample.count(row);
            own += sample.cause(row) == cause ? failed : 0;
            named += sample.cause(row) > 0 ? failed : 0;
            masked += sample.cause(row) == 0 ? failed : 0;
        }
        // A failure by an unknown cause counts as much as this cause's share of the known ones.
        double maskedShare = cause == 0 ? 1 : own / Math.max(1, named);
        double failures = cause == 0 ? masked : own + maskedShare * masked;
        misfit.clear();
        double atRisk = sample.total();
        double hazard = 0;
        double passed = 0;
        int points = 0;
        for (int row : order) {
            double count = sample.count(row);
            double share = sample.cause(row) == 0 ? maskedShare : sample.cause(row) == cause ? 1 : 0;
            if (share > 0 && !sample.isCensored(row)) {
                double rise = share * count / (atRisk - (count - 1) / 2);
                passed += share * count;
                int reached = (int) (POINTS * passed / failures + 0.5);
                if (reached > points && sample.middle(row) > 0) {
                    // The variance of ln H falls about as the number of failures so far.
                    misfit.add(
                            sample.middle(row),
                            Elementary.log(hazard + rise / 2),
                            (reached - points) * Math.sqrt(passed / failures));
                    points = reached;
                }
                hazard += rise;
            }
            atRisk -= count;
        }
    }

    /** Sets {@code x} to the guess of this rank among those that the data's scale suggests. Given entries are kept. */
    void guess(double logTime, double[] given, int rank, double[] x) {
        int combinations = 1;
        for (int i = 0; i < x.length; i++) {
            combinations *= GUESSES;
        }
        double[] misses = new double[combinations];
        for (int combination = 0; combination < combinations; combination++) {
            setGuess(combination, logTime, given, x);
            coordinates.toScalars(x, scalars);
            value[0] = 0;
            misfit.addTo(value, scalars);
            misses[combination] = Double.isNaN(value[0]) ? Double.POSITIVE_INFINITY : -value[0];
        }
        setGuess(Order.of(misses, combinations)[rank % combinations], logTime, given, x);
    }

    /** A parameter is likely to be a pure number, a time or a rate. */
    private void setGuess(int combination, double logTime, double[] given, double[] x) {
        for (int i = 0, rest = combination; i < x.length; i++, rest /= GUESSES) {
            int choice = (rest + 1) % GUESSES - 1;
            double scale = coordinates.domain(coordinates.parameter(i)) == Domain.UNIT ? 1.5 : logTime;
            // The small stagger keeps parameters apart, where a formula may divide by their difference.
            x[i] = Double.isNaN(given[i]) ? choice * scale + 0.05 * (i + 1) : given[i];
        }
    }

    void improve(double[] x) {
        System.arraycopy(x, 0, anchor, 0, x.length);
        if (newton.maximise(this::evaluate, x, 0.05, 40) == Newton.Result.DRIFTED) {
            System.arraycopy(anchor, 0, x, 0, x.length);
        }
    }

    private double evaluate(double[] x, double[] gradient, double[] hessian) {
        coordinates.toScalars(x, scalars);
        Arrays.fill(totals, 0);
        misfit.addTo(totals, scalars);
        double sum = coordinates.unpack(totals, gradient, hessian);
        for (int i = 0; i < x.length; i++) {
            sum -= PULL * (x[i] - anchor[i]) * (x[i] - anchor[i]);
            gradient[i] -= 2 * PULL * (x[i] - anchor[i]);
            hessian[i * x.length + i] -= 2 * PULL;
        }
        return sum;
    }
}
