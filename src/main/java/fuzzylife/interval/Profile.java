package fuzzylife.interval;

import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetReader;
import fuzzylife.estimate.Fit;
import fuzzylife.family.Domain;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.Likelihood;
import fuzzylife.numerics.Differences;
import fuzzylife.numerics.Newton;
import fuzzylife.search.Maximiser;
import fuzzylife.search.Start;
import java.util.Arrays;

/**
 * Inverts the likelihood ratio for any target g. Every maximum of ℓ - (g - ψ)² / 2ε² lies on g's profile, whatever ψ
 * and ε are, so moving ψ walks along the profile without ever solving g = constant.
 */
public final class Profile {
    private static final int MOST_ROUNDS = 70;
    private static final double FARTHEST_LINK = 650;
    private static final double FARTHEST_ERRORS = 500;

    private final Coordinates coordinates;
    private final Likelihood likelihood;
    private final Maximiser maximiser;
    private final Start start;
    private final TargetReader reader;
    private final Differences link;
    private final double tolerance;
    private final int size;
    private final double[] best;
    private final double[] covariance;
    private final double[] steps;
    private final double[] x;
    private final double[] values;
    private final double[] linkGradient;
    private final double[] linkHessian;
    private double peak;
    private Target target = Target.lives().get(0);
    private double pull;
    private double stiffness;

    public Profile(Coordinates coordinates, boolean precise) {
        this.coordinates = coordinates;
        likelihood = new Likelihood(coordinates, true);
        maximiser = new Maximiser(coordinates.size(), precise ? 1e-5 : 1e-2);
        start = new Start(coordinates);
        reader = new TargetReader(coordinates.model());
        tolerance = precise ? 1e-4 : 5e-3;
        size = coordinates.size();
        best = new double[size];
        covariance = new double[size * size];
        steps = new double[size];
        x = new double[size];
        values = new double[coordinates.parameters()];
        linkGradient = new double[size];
        linkHessian = new double[size * size];
        link = new Differences(this::linksAt, steps);
    }

    public void load(Sample sample, Fit fit) {
        likelihood.load(sample);
        coordinates.fromValues(fit.values(), best);
        maximiser.prepare(start.measure(sample), best);
        peak = fit.logLikelihood();
        start.setUnits(best, steps);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                int a = coordinates.parameter(row);
                int b = coordinates.parameter(column);
                covariance[row * size + column] = fit.covariance()[a * values.length + b]
                        / coordinates.domain(a).slope(fit.values()[a])
                        / coordinates.domain(b).slope(fit.values()[b]);
            }
            steps[row] *= 1e-4;
        }
    }

    /**
     * The target's value where the signed root of the likelihood ratio is {@code root}, counted along its link. It is
     * the end of the target's range if the likelihood never falls that far, and NaN if the search fails.
     */
    public double end(Target sought, double root) {
        target = sought;
        double centre = link.evaluate(best, linkGradient, linkHessian);
        double variance = 0;
        for (int row = 0; row < size; row++) {
            x[row] = 0;
            for (int column = 0; column < size; column++) {
                x[row] += covariance[row * size + column] * linkGradient[column];
            }
            variance += x[row] * linkGradient[row];
        }
        double error = Math.sqrt(variance);
        if (!(error > 0 && Double.isFinite(centre + error))) {
            return Double.NaN;
        }
        // Start at Wald's end, or as far toward it as is safe.
        double farthest = 0;
        for (int row = 0; row < size; row++) {
            farthest = Math.max(farthest, Math.abs(x[row] * root / error) * 1e-4 / steps[row]);
        }
        double share = Math.min(1, 0.7 / farthest);
        Arrays.setAll(x, row -> best[row] + share * x[row] * root / error);
        stiffness = 4 / variance;
        return sought.unlink(walk(centre, Math.signum(root), Math.abs(root), error, share));
    }

    private double walk(double centre, double side, double goal, double error, double firstShare) {
        double reach = 1.25 * firstShare * goal * error;
        double inside = 0;
        double insideDistance = 0;
        double outside = Double.POSITIVE_INFINITY;
        double[] lastInside = best.clone();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            pull = centre + side * reach;
            Newton.Result result = maximiser.maximise(this::penalised, x);
            double distance = side * (linkAt(x) - centre);
            double force = stiffness * (reach - distance);
            double root = Math.sqrt(2 * Math.max(0, peak - maximiser.value() - force * (reach - distance) / 2));
            // Newton's step for the root, whose slope along the link is force / root.
            double next = distance + (goal - root) * root / force;
            if (Math.abs(root - goal) < (result == Newton.Result.CONVERGED ? tolerance : tolerance / 10)) {
                return centre + side * next;
            }
            if (root < goal) {
                inside = reach;
                insideDistance = distance;
                System.arraycopy(x, 0, lastInside, 0, size);
                if (distance > FARTHEST_ERRORS * error
                        || (target.domain() != Domain.REAL && side * pull > FARTHEST_LINK)) {
                    return side * Double.POSITIVE_INFINITY;
                }
            } else {
                outside = reach;
            }
            if (result != Newton.Result.CONVERGED && !(root < goal)) {
                System.arraycopy(lastInside, 0, x, 0, size);
            }
            if (outside - inside < 0.02 * (outside - insideDistance) && Double.isFinite(outside)) {
                // The maximum jumps across the end, where the profile is not concave; a stiffer pull follows it.
                reach = insideDistance + (outside - insideDistance) / 2;
                inside = insideDistance;
                outside = Double.POSITIVE_INFINITY;
                stiffness *= 8;
                System.arraycopy(lastInside, 0, x, 0, size);
                continue;
            }
            double proposed = next + force * goal / root / stiffness;
            boolean safe = proposed > inside && proposed < Math.min(outside, 2.5 * reach);
            reach = safe ? proposed : Double.isFinite(outside) ? (inside + outside) / 2 : 2.5 * reach;
        }
        return Double.NaN;
    }

    private double penalised(double[] point, double[] gradient, double[] hessian) {
        double value = likelihood.evaluate(point, gradient, hessian);
        double miss = link.evaluate(point, linkGradient, linkHessian) - pull;
        for (int row = 0; row < size; row++) {
            gradient[row] -= stiffness * miss * linkGradient[row];
            for (int column = 0; column < size; column++) {
                int entry = row * size + column;
                hessian[entry] -= stiffness * (linkGradient[row] * linkGradient[column] + miss * linkHessian[entry]);
            }
        }
        return value - stiffness * miss * miss / 2;
    }

    private void linksAt(double[][] points, int count, double[] links) {
        double[] point = new double[size];
        for (int i = 0; i < count; i++) {
            for (int row = 0; row < size; row++) {
                point[row] = points[row][i];
            }
            links[i] = linkAt(point);
        }
    }

    private double linkAt(double[] point) {
        coordinates.toValues(point, values);
        return reader.link(target, values);
    }
}
