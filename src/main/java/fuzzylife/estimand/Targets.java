package fuzzylife.estimand;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Program;
import fuzzylife.family.JointModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Some targets of a model, for one thread, which reads them off one θ at a time. {@link TargetColumns} reads many. */
public final class Targets {
    private final JointModel model;
    private final List<Target> list;
    private final @Nullable Reader[] readers;

    /** θ, the cell's times, and the functionals of the target last read. */
    private double[] scalars;

    public Targets(JointModel model, List<Target> list) {
        this.model = model;
        this.list = List.copyOf(list);
        readers = new Reader[list.size()];
        scalars = new double
                [list.stream()
                        .flatMap(target -> target.functionals().keySet().stream())
                        .mapToInt(index -> index + 1)
                        .reduce(model.parameters().size(), Math::max)];
    }

    /**
     * Takes the times of a study's cell; see {@link TargetRequest#cellTimes}. All readers of these targets then use
     * them.
     */
    public void setCellTimes(List<Double> times) {
        int first = model.parameters().size();
        scalars = Arrays.copyOf(scalars, Math.max(scalars.length, first + times.size()));
        for (int i = 0; i < times.size(); i++) {
            scalars[first + i] = times.get(i);
        }
    }

    public JointModel model() {
        return model;
    }

    public List<Target> list() {
        return list;
    }

    public int size() {
        return list.size();
    }

    public Target get(int index) {
        return list.get(index);
    }

    /** θ as last read, then the cell's times. The caller may not change it. */
    public double[] scalars() {
        return scalars;
    }

    public double value(int target, double[] values) {
        return read(target, values).value(0);
    }

    public double linked(int target, double[] values) {
        return read(target, values).value(1);
    }

    /** Evaluates a target at θ. Output 0 is its value, and output 1 its link. */
    Evaluator read(int target, double[] values) {
        Reader reader = readers[target];
        if (reader == null) {
            reader = new Reader(list.get(target));
            readers[target] = reader;
        }
        System.arraycopy(values, 0, scalars, 0, model.parameters().size());
        for (int i = 0; i < reader.solvers.size(); i++) {
            scalars[reader.first + i] = reader.solvers.get(i).applyAsDouble(scalars);
        }
        reader.evaluator.bind(scalars);
        return reader.evaluator;
    }

    private record Reader(int first, List<ToDoubleFunction<double[]>> solvers, Evaluator evaluator) {
        Reader(Target target) {
            this(
                    target.functionals().isEmpty() ? 0 : target.functionals().firstKey(),
                    target.functionals().values().stream()
                            .map(Functional::solver)
                            .toList(),
                    new Evaluator(Program.of(List.of(target.value(), target.linked())), 1));
        }
    }
}
