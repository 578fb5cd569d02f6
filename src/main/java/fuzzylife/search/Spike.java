package fuzzylife.search;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Expectation;
import fuzzylife.family.JointModel;
import fuzzylife.family.Model;
import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises a law that has shrunk, in part, onto one exact time. A mixture can always raise its likelihood so. */
final class Spike {
    /**
     * The limit on the density at a time × the gap to the nearest other time. A law that spreads over both times keeps
     * this product below about 1.
     */
    private static final double GREATEST_MASS = 2;

    private static final int CHUNK = 64;

    private final List<Stratum> strata;
    /** The density of each stratum, once it is needed. */
    private final @Nullable Evaluator[] densities;

    Spike(JointModel model) {
        strata = model.strata();
        densities = new Evaluator[strata.size()];
    }

    boolean isIn(Strata data, double[] values) {
        for (int index = 0; index < strata.size(); index++) {
            if (data.get(index).anyExact() && isIn(density(index, values), distinctTimes(data.get(index)))) {
                return true;
            }
        }
        return false;
    }

    private Evaluator density(int index, double[] values) {
        Evaluator density = densities[index];
        if (density == null) {
            Model model = strata.get(index).model();
            Expression logarithm = model.logDensity(0, Expectation.TIME, model.variables(Expression::scalar));
            density = new Evaluator(Program.of(List.of(logarithm.exp())), CHUNK);
            densities[index] = density;
        }
        density.bind(strata.get(index).values(values));
        return density;
    }

    private static double[] distinctTimes(Sample sample) {
        double[] times = new double[sample.size()];
        int count = 0;
        for (int row = 0; row < times.length; row++) {
            times[count] = sample.lower(row);
            count += sample.isExact(row) ? 1 : 0;
        }
        Arrays.sort(times, 0, count);
        int kept = 1;
        for (int i = 1; i < count; i++) {
            if (times[i] != times[kept - 1]) {
                times[kept++] = times[i];
            }
        }
        return Arrays.copyOf(times, kept);
    }

    private static boolean isIn(Evaluator density, double[] times) {
        for (int i = 0; i < times.length; i++) {
            if (i % CHUNK == 0) {
                int count = Math.min(CHUNK, times.length - i);
                System.arraycopy(times, i, density.column(0), 0, count);
                density.run(count);
            }
            double gap = Math.min(
                    times[i] - (i == 0 ? 0 : times[i - 1]), i + 1 < times.length ? times[i + 1] - times[i] : times[i]);
            if (density.output(0).get(i % CHUNK) * gap > GREATEST_MASS) {
                return true;
            }
        }
        return false;
    }
}
