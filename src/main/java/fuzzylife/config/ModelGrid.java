package fuzzylife.config;

import fuzzylife.analysis.Method;
import fuzzylife.family.JointModel;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One model with a list of values for each parameter, and the scenario's methods as they apply to it. */
public record ModelGrid(JointModel model, List<List<Double>> axes, List<Method> methods) implements Serializable {
    /** The number of combinations; a double, so that it cannot overflow before it is checked. */
    public double size() {
        return axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }

    /** Every combination. */
    public Stream<double[]> points() {
        return IntStream.range(0, (int) size()).mapToObj(this::values);
    }

    /** One combination; the last parameter changes fastest. */
    public double[] values(int index) {
        double[] values = new double[axes.size()];
        for (int i = values.length - 1, rest = index;
                i >= 0;
                rest /= axes.get(i--).size()) {
            values[i] = axes.get(i).get(rest % axes.get(i).size());
        }
        return values;
    }
}
