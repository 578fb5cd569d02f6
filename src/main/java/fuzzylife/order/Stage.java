package fuzzylife.order;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Program;
import fuzzylife.fuzzy.OrderedTimes;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.order.Reduction.Fold;
import java.util.Arrays;
import java.util.List;

/** Reductions of one kind that run as one program, so that they share work such as F(t). */
final class Stage {
    final Fold fold;
    final Reduction.Over over;
    final Program program;
    private final Points points;
    private final Evaluator evaluator;
    private final List<SolvedQuantile.Filler> fillers;

    /** The scalar that each output's result goes to. */
    final int[] places;

    private final double[] results;
    private final double[] weights = new double[Points.CHUNK];
    /** Whether it stands outside any sum and needs no column. */
    private final boolean isScalar;

    private boolean holdsPoints;

    Stage(
            Fold fold,
            Reduction.Over over,
            Points points,
            Program program,
            List<SolvedQuantile> quantiles,
            int[] places) {
        this.fold = fold;
        this.over = over;
        this.program = program;
        this.points = points;
        this.places = places;
        evaluator = new Evaluator(program, Points.CHUNK);
        fillers = quantiles.stream().map(quantile -> quantile.filler(evaluator)).toList();
        results = new double[places.length];
        isScalar = fold == Fold.SUM && over == Reduction.Over.ONCE && evaluator.columns() == 0 && fillers.isEmpty();
    }

    /** Must be called after the points have changed, so that the next run copies them again. */
    void forgetPoints() {
        holdsPoints = false;
    }

    /** Reads the scalars, and writes its results among them. */
    void run(double[] scalars, OrderedTimes times) {
        if (isScalar) {
            evaluator.bind(scalars);
            for (int i = 0; i < places.length; i++) {
                scalars[places[i]] = evaluator.value(i);
            }
            return;
        }
        Arrays.fill(
                results, fold == Fold.MIN ? Double.POSITIVE_INFINITY : fold == Fold.MAX ? Double.NEGATIVE_INFINITY : 0);
        if (points.size() > 0) {
            evaluator.bind(scalars);
        }
        for (int from = 0; from < points.size(); from += Points.CHUNK) {
            int count = Math.min(Points.CHUNK, points.size() - from);
            evaluate(scalars, from, count);
            if (fold == Fold.SUM) {
                Kernels.SUMS.addDots(weights, evaluator.outputs(), count, results);
            } else {
                foldEach(count, times);
            }
        }
        holdsPoints = points.size() <= Points.CHUNK;
        for (int i = 0; i < places.length; i++) {
            scalars[places[i]] = results[i];
        }
    }

    private void evaluate(double[] scalars, int from, int count) {
        if (holdsPoints && fillers.isEmpty()) {
            evaluator.rerun(count);
            return;
        }
        if (!holdsPoints) {
            points.copyTo(evaluator, from, count);
            points.copyWeights(from, count, weights);
        }
        for (SolvedQuantile.Filler filler : fillers) {
            filler.fill(scalars, points, from, count, holdsPoints);
        }
        evaluator.run(count);
    }

    private void foldEach(int count, OrderedTimes times) {
        for (int output = 0; output < results.length; output++) {
            for (int i = 0; i < count; i++) {
                double value = evaluator.output(output).get(i);
                results[output] = switch (fold) {
                    case MIN -> Math.min(results[output], value);
                    case MAX -> Math.max(results[output], value);
                    default -> value >= 0 && value <= 1 ? times.quantile(value) : Double.NaN;
                };
            }
        }
    }
}
