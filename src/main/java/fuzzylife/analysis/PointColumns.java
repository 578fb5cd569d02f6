package fuzzylife.analysis;

import fuzzylife.estimand.Link;
import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimand.Targets;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.expression.Expression;
import fuzzylife.family.Domain;
import fuzzylife.fuzzy.OrderStatistics;
import java.util.Objects;

/**
 * Gathers a block's fits in columns, so that its targets and their standard errors are computed at once, in vectors.
 */
final class PointColumns implements Reader {
    private final Estimation estimation;
    private final Targets targets;
    private final Outcomes outcomes;
    private final int parameters;

    /** The parameter values, then their covariance if the method yields one. */
    private final double[][] columns;

    private final TargetColumns targetColumns;
    /** Whether each target's formula holds a free parameter. */
    private final boolean[] isEstimated;

    PointColumns(Estimation estimation, Targets targets, Outcomes outcomes, int slots) {
        this.estimation = estimation;
        this.targets = targets;
        this.outcomes = outcomes;
        parameters = estimation.coordinates().parameters();
        columns = new double[outcomes.hasStandardErrors() ? parameters * (parameters + 1) : parameters][slots];
        targetColumns = new TargetColumns(
                targets,
                outcomes.hasStandardErrors() ? TargetColumns.Depth.STANDARD_ERRORS : TargetColumns.Depth.VALUES,
                estimation.method().fixedValues());
        // Copying would take a few per cent of a closed form's time, so estimates are written where they end up.
        targetColumns.writeValuesTo(outcomes::estimates);
        isEstimated = new boolean[targets.size()];
        for (int target = 0; target < targets.size(); target++) {
            isEstimated[target] = targets.get(target).value().variables().stream()
                            .mapToInt(Expression::scalarIndex)
                            .anyMatch(index -> index < parameters
                                    && estimation.coordinates().isFree(index))
                    || (!targets.get(target).functionals().isEmpty()
                            && estimation.coordinates().joint().isOneSample()
                            && !estimation.coordinates().model().hasCauses());
            if (targets.get(target).isParameter()) {
                columns[targets.get(target).parameter()] = outcomes.estimates(target);
            }
        }
    }

    TargetColumns targetColumns() {
        return targetColumns;
    }

    @Override
    public void read(int slot) {
        Fit fit = estimation.fit();
        for (int i = 0; i < columns.length; i++) {
            columns[i][slot] = i < parameters ? fit.values()[i] : fit.covariance()[i - parameters];
        }
    }

    void read(OrderStatistics statistics, int count) {
        Objects.requireNonNull(estimation.pointProcedure().blockFormula()).apply(statistics, count, columns);
        if (outcomes.hasEverFailed()) {
            for (int slot = 0; slot < count; slot++) {
                outcomes.setFailure(slot, null);
            }
        }
        for (int i = 0; i < parameters; i++) {
            Domain domain = estimation.coordinates().domain(i);
            for (int slot = domain.nextOutside(columns[i], 0, count);
                    slot < count;
                    slot = domain.nextOutside(columns[i], slot + 1, count)) {
                outcomes.setFailure(slot, Failure.OUT_OF_RANGE);
            }
        }
    }

    @Override
    public void finish(int count) {
        for (int i = 0; i < parameters && outcomes.hasEverFailed(); i++) {
            blankFailures(columns[i], count);
        }
        targetColumns.evaluate(columns, count);
        for (int target = 0; target < targets.size(); target++) {
            // An integral or a branch may give a number even for parameters that are NaN.
            if (outcomes.hasEverFailed()) {
                blankFailures(targetColumns.values(target), count);
            }

            if (outcomes.hasStandardErrors() && targets.get(target).regular()) {
                addStandardErrors(target, count);
            }
        }
    }

    private void blankFailures(double[] column, int count) {
        for (int slot = 0; slot < count; slot++) {
            if (outcomes.failure(slot) != null) {
                column[slot] = Double.NaN;
            }
        }
    }

    /** The targets' standard errors from those of their links, by the delta method. */
    private void addStandardErrors(int target, int count) {
        Link link = targets.get(target).link();
        double[] values = targetColumns.values(target);
        double[] links = targetColumns.links(target);
        double[] ofLinks = targetColumns.linkStandardErrors(target);
        for (int slot = 0; slot < count; slot++) {
            // An estimated target has a variance of 0 only if all its parameters lie at an edge. There the information
            // gives no standard error.
            ofLinks[slot] = ofLinks[slot] == 0 && isEstimated[target] ? Double.NaN : ofLinks[slot];
            // A value at the very end of its range, such as a reliability of 0 or 1, does not move with the parameters.
            ofLinks[slot] = Double.isInfinite(links[slot]) ? 0 : ofLinks[slot];
            outcomes.standardErrors(target)[slot] = !Double.isFinite(values[slot])
                    ? Double.NaN
                    : ofLinks[slot] == 0 ? 0 : ofLinks[slot] * link.slope(values[slot], links[slot]);
        }
    }
}
