package fuzzylife.likelihood;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.expression.Expression;
import fuzzylife.expression.PackedDerivatives;
import fuzzylife.expression.Program;
import fuzzylife.family.Domain;
import fuzzylife.family.JointModel;
import fuzzylife.family.Model;
import fuzzylife.family.Parameter;
import fuzzylife.family.Stratum;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * The space that searches move in: the free parameters of a model, each on the scale of its {@link Domain#link}.
 * "Values" are all the parameters on their own scales; "scalars" are all their links, as programs take them.
 */
@API(status = STABLE, since = "1.0")
public final class Coordinates {
    private static final Map<List<Object>, Program> PROGRAMS = new ConcurrentHashMap<>();

    private final JointModel joint;
    private final Domain[] domains;
    private final double[] fixed;
    private final double[] fixedLinks;
    private final int[] free;
    private final List<Integer> zeros;
    private final boolean restricted;

    /** A free parameter is NaN in {@code fixed}. */
    public Coordinates(Model model, double[] fixed) {
        this(JointModel.of(model), fixed);
    }

    @API(status = INTERNAL)
    public Coordinates(JointModel model, double[] fixed) {
        joint = model;
        this.fixed = fixed.clone();
        domains = model.parameters().stream().map(Parameter::domain).toArray(Domain[]::new);
        fixedLinks = IntStream.range(0, fixed.length)
                .mapToDouble(i -> linkOfFixed(model, i, fixed[i]))
                .toArray();
        free = IntStream.range(0, fixed.length)
                .filter(i -> Double.isNaN(fixed[i]))
                .toArray();
        zeros = IntStream.range(0, fixed.length)
                .filter(i -> fixed[i] == 0)
                .boxed()
                .toList();
        restricted = free.length
                < model.parameters().stream()
                        .filter(parameter -> !parameter.constant())
                        .count();
    }

    /** The link of a fixed value. An end of a support is rounded outward, so that a failure just there stays inside. */
    private static double linkOfFixed(JointModel model, int parameter, double value) {
        Domain domain = model.parameters().get(parameter).domain();
        int outward = model.strata().stream().anyMatch(stratum -> stratum.beginsAt(parameter))
                ? -1
                : model.strata().stream().anyMatch(stratum -> stratum.endsAt(parameter)) ? 1 : 0;
        return domain.linkBeyond(value, outward);
    }

    public static Coordinates allFree(Model model) {
        double[] none = new double[model.parameters().size()];
        Arrays.fill(none, Double.NaN);
        return new Coordinates(model, none);
    }

    /** The coordinates of one cause's family on its own. */
    public Coordinates ofFamily(int index) {
        Model model = model();
        return new Coordinates(
                Model.of(model.families().get(index)),
                Arrays.copyOfRange(fixed, model.offset(index), model.offset(index + 1)));
    }

    /** The coordinates of one stratum on its own. A parameter of it is free if it depends on a free one. */
    @API(status = INTERNAL)
    public Coordinates ofStratum(int index) {
        Stratum stratum = joint.strata().get(index);
        return joint.isOneSample() ? this : new Coordinates(stratum.model(), stratum.values(fixed));
    }

    /** Whether every free parameter is a parameter of one stratum alone, so that each can be fitted by itself. */
    @API(status = INTERNAL)
    public boolean isSeparable() {
        return Arrays.stream(free).allMatch(parameter -> {
            Expression variable = joint.variables().get(parameter);
            return joint.strata().stream()
                    .flatMap(stratum -> stratum.parameters().stream())
                    .filter(own -> own.variables().contains(variable))
                    .toList()
                    .equals(List.of(variable));
        });
    }

    /** The model of the only sample. An estimator's {@code fitter} is never given more than one. */
    public Model model() {
        return joint.only();
    }

    @API(status = INTERNAL)
    public JointModel joint() {
        return joint;
    }

    /** The coordinate of a parameter, or a negative number if it is not free. */
    @API(status = INTERNAL)
    public int coordinate(int parameter) {
        return Arrays.binarySearch(free, parameter);
    }

    /** The number of free parameters. */
    public int size() {
        return free.length;
    }

    /** The number of all parameters. */
    public int parameters() {
        return fixed.length;
    }

    /** The parameter that a coordinate stands for. */
    public int parameter(int coordinate) {
        return free[coordinate];
    }

    public Domain domain(int parameter) {
        return domains[parameter];
    }

    /** Whether a parameter can take this value. */
    @API(status = INTERNAL)
    public boolean contains(int parameter, double value) {
        return joint.parameters().get(parameter).contains(value);
    }

    /** The parameter that a coordinate stands for, with its name and range. */
    @API(status = INTERNAL)
    public Parameter describe(int coordinate) {
        return joint.parameters().get(free[coordinate]);
    }

    public boolean isFree(int parameter) {
        return Double.isNaN(fixed[parameter]);
    }

    /** Whether the user has fixed some parameter, other than a constant of its family. */
    public boolean isRestricted() {
        return restricted;
    }

    /** The first coordinate that is a threshold, or -1. */
    @API(status = INTERNAL)
    public int freeThreshold() {
        for (int i = 0; i < free.length; i++) {
            if (domains[free[i]] == Domain.THRESHOLD) {
                return i;
            }
        }
        return -1;
    }

    public void applyFixed(double[] values) {
        for (int i = 0; i < fixed.length; i++) {
            values[i] = isFree(i) ? values[i] : fixed[i];
        }
    }

    public void toValues(double[] x, double[] values) {
        applyFixed(values);
        for (int i = 0; i < free.length; i++) {
            values[free[i]] = domains[free[i]].unlink(x[i]);
        }
    }

    public void fromValues(double[] values, double[] x) {
        for (int i = 0; i < free.length; i++) {
            x[i] = domains[free[i]].link(values[free[i]]);
        }
    }

    @API(status = INTERNAL)
    public void toScalars(double[] x, double[] scalars) {
        int coordinate = 0;
        for (int i = 0; i < fixed.length; i++) {
            scalars[i] = isFree(i) ? x[coordinate++] : fixedLinks[i];
        }
    }

    /** The values as formulas in the scalars. One that is fixed at 0 is that number, so that a term such as (a t)^k drops out. */
    @API(status = INTERNAL)
    public List<Expression> values() {
        return IntStream.range(0, fixed.length)
                .mapToObj(i -> fixed[i] == 0 ? Expression.ZERO : domains[i].unlink(Expression.scalar(i, false)))
                .toList();
    }

    /** The scalars that are coordinates. */
    @API(status = INTERNAL)
    public List<Expression> variables() {
        return Arrays.stream(free).mapToObj(i -> Expression.scalar(i, false)).toList();
    }

    /** A program that is derived once in a JVM for each model, choice of free parameters and purpose. */
    @API(status = INTERNAL)
    public Program program(String purpose, Supplier<List<Expression>> outputs) {
        return PROGRAMS.computeIfAbsent(
                List.of(joint, Arrays.toString(free), zeros, purpose), key -> Program.of(outputs.get()));
    }

    /** Spreads totals in the order of {@link PackedDerivatives#of} into an {@link Objective}'s results. */
    @API(status = INTERNAL)
    public double unpack(double[] totals, double[] gradient, double[] hessian) {
        int size = free.length;
        System.arraycopy(totals, 1, gradient, 0, size);
        for (int row = 0, next = 1 + size; row < size; row++) {
            for (int column = 0; column <= row; column++, next++) {
                hessian[row * size + column] = totals[next];
                hessian[column * size + row] = totals[next];
            }
        }
        return totals[0];
    }

    /** The length of such totals. */
    @API(status = INTERNAL)
    public int packedSize() {
        return (size() + 1) * (size() + 2) / 2;
    }
}
