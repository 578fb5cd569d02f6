package fuzzylife.expression;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.numerics.RandomStream;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * An immutable formula in scalars (parameters) and columns (times). Equal formulas are one object, so a shared part
 * is differentiated and computed once. Building one simplifies it; see {@link Algebra}.
 */
@API(status = STABLE, since = "1.0")
public final class Expression implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Map<Expression, WeakReference<Expression>> KNOWN = new WeakHashMap<>();

    public static final Expression ZERO = constant(0);
    public static final Expression ONE = constant(1);

    final Operation operation;
    /** A constant's value or a variable's index. See {@link Operation} for its meaning in other nodes. */
    final double number;

    @SuppressWarnings("serial") // The lists of List.of are serializable.
    final List<Expression> arguments;
    /** Null unless the operation is {@link Operation#INTEGRAL}. */
    final @Nullable Integral integral;

    /** Whether it is known never to be negative. */
    final boolean positive;
    /** Whether it depends on a column. */
    final boolean varies;
    /** A hash of the structure; it orders the arguments of sums and products in the same way in every JVM. */
    final long fingerprint;

    private Expression(
            Operation operation,
            double number,
            boolean positive,
            List<Expression> arguments,
            @Nullable Integral integral) {
        this.integral = integral;
        this.operation = operation;
        this.number = number;
        this.positive = positive;
        this.arguments = arguments;
        long hash = RandomStream.key(Double.doubleToLongBits(number), operation.name());
        boolean anyVaries = operation == Operation.COLUMN || operation == Operation.NEIGHBOUR;
        for (Expression argument : arguments) {
            hash = RandomStream.key(hash, argument.fingerprint);
            anyVaries |= argument.varies;
        }
        fingerprint = integral == null
                ? hash
                : RandomStream.key(hash, integral.logIntegrand().fingerprint + (integral.odds() ? 1 : 0));
        varies = anyVaries;
    }

    static Expression node(Operation operation, double number, boolean positive, Expression... arguments) {
        return known(new Expression(operation, number, positive, List.of(arguments), null));
    }

    /** One of an integral's results. The arguments are the position and then the shapes. */
    static Expression integral(Integral integral, int result, List<Expression> arguments) {
        return known(new Expression(Operation.INTEGRAL, result, false, List.copyOf(arguments), integral));
    }

    private static Expression known(Expression fresh) {
        synchronized (KNOWN) {
            WeakReference<Expression> reference = KNOWN.get(fresh);
            Expression known = reference == null ? null : reference.get();
            if (known != null) {
                return known;
            }
            KNOWN.put(fresh, new WeakReference<>(fresh));
            return fresh;
        }
    }

    public static Expression constant(double value) {
        return node(Operation.CONSTANT, value + 0.0, value >= 0);
    }

    /** A number that is the same for a whole column. */
    @API(status = INTERNAL)
    public static Expression scalar(int index, boolean positive) {
        return node(Operation.SCALAR, index, positive);
    }

    @API(status = INTERNAL)
    public static Expression column(int index, boolean positive) {
        return node(Operation.COLUMN, index, positive);
    }

    public Expression plus(Expression other) {
        return Algebra.add(this, other);
    }

    public Expression plus(double other) {
        return plus(constant(other));
    }

    public Expression minus(Expression other) {
        return plus(other.negate());
    }

    public Expression times(Expression other) {
        return Algebra.multiply(this, other);
    }

    public Expression times(double other) {
        return times(constant(other));
    }

    public Expression over(Expression other) {
        return times(other.reciprocal());
    }

    public Expression negate() {
        return times(-1);
    }

    public Expression square() {
        return times(this);
    }

    public Expression pow(Expression exponent) {
        return Algebra.power(this, exponent);
    }

    public Expression reciprocal() {
        return apply(Operation.RECIPROCAL);
    }

    public Expression sqrt() {
        return apply(Operation.SQRT);
    }

    public Expression exp() {
        return apply(Operation.EXP);
    }

    public Expression log() {
        return apply(Operation.LOG);
    }

    public Expression log1p() {
        return apply(Operation.LOG1P);
    }

    public Expression expm1() {
        return apply(Operation.EXPM1);
    }

    /** ln(1 + x) - x. */
    public Expression log1pMinusX() {
        return apply(Operation.LOG1P_MINUS_X);
    }

    /** e^x - 1 - x. */
    public Expression expm1MinusX() {
        return apply(Operation.EXPM1_MINUS_X);
    }

    /** The greater of this and zero. */
    public Expression positivePart() {
        return apply(Operation.POSITIVE_PART);
    }

    /** 1 from zero on, 0 below. */
    public Expression step() {
        return apply(Operation.STEP);
    }

    /** ln Φ(x). */
    public Expression logNormalCdf() {
        return apply(Operation.LOG_NORMAL_CDF);
    }

    /** ln Γ(x). */
    public Expression logGamma() {
        return apply(Operation.LOG_GAMMA);
    }

    /** ln Q(shape, x), the regularised upper incomplete gamma function. The shape must not depend on time. */
    public Expression logUpperGamma(Expression shape) {
        return node(Operation.LOG_UPPER_GAMMA, 0, false, shape, this);
    }

    /** This where the test is above zero, and 0 elsewhere, even if this has no value there. */
    @API(status = INTERNAL)
    public Expression where(Expression test) {
        if (test.is(Operation.CONSTANT) || is(0)) {
            return test.number > 0 ? this : ZERO;
        }
        return node(Operation.WHERE, 0, positive, test, this);
    }

    /** See {@link Operation#NEIGHBOUR}. All the points must be in one run of the program. */
    @API(status = INTERNAL)
    public Expression atNeighbour(int side) {
        return is(0) ? ZERO : node(Operation.NEIGHBOUR, side, positive, this);
    }

    /** See {@link Operation#PEAK}. */
    Expression peak(Expression other) {
        return node(Operation.PEAK, 0, positive || other.positive, this, other);
    }

    public Expression derivative(Expression variable) {
        return new Derivative(variable).of(this);
    }

    /** The same formula with other expressions in place of some variables. */
    @API(status = INTERNAL)
    public Expression substitute(Map<Expression, Expression> replacements) {
        return rebuilt(new HashMap<>(replacements));
    }

    private Expression rebuilt(Map<Expression, Expression> done) {
        Expression result = done.get(this);
        if (result == null) {
            List<Expression> others = new ArrayList<>();
            for (Expression argument : arguments) {
                others.add(argument.rebuilt(done));
            }
            result = with(others);
            done.put(this, result);
        }
        return result;
    }

    /** The same operation on other arguments. */
    Expression with(List<Expression> others) {
        return switch (operation) {
            case CONSTANT, SCALAR, COLUMN -> this;
            case ADD -> others.get(0).plus(others.get(1));
            case MULTIPLY -> others.get(0).times(others.get(1));
            case LOG_UPPER_GAMMA -> node(operation, number, false, others.get(0), others.get(1));
            case INTEGRAL -> integral(Objects.requireNonNull(integral), (int) number, others);
            case WHERE -> others.get(1).where(others.get(0));
            case NEIGHBOUR -> others.get(0).atNeighbour((int) number);
            case PEAK -> others.get(0).peak(others.get(1));
            default -> others.get(0).apply(operation);
        };
    }

    /** Itself and all that it is made of. */
    Set<Expression> parts() {
        Set<Expression> parts = new HashSet<>();
        addParts(parts);
        return parts;
    }

    /** The scalars and columns that it holds. */
    @API(status = INTERNAL)
    public Set<Expression> variables() {
        Set<Expression> parts = parts();
        parts.removeIf(part -> !part.is(Operation.SCALAR) && !part.is(Operation.COLUMN));
        return parts;
    }

    private void addParts(Set<Expression> parts) {
        if (parts.add(this)) {
            arguments.forEach(argument -> argument.addParts(parts));
        }
    }

    /** Its degree as a polynomial in a variable; infinite if it is none. */
    @API(status = INTERNAL)
    public double degreeIn(Expression variable) {
        return degreeIn(new HashMap<>(Map.of(variable, 1.0)));
    }

    private double degreeIn(Map<Expression, Double> known) {
        Double degree = known.get(this);
        if (degree == null) {
            DoubleStream ofArguments = arguments.stream().mapToDouble(argument -> argument.degreeIn(known));
            degree = switch (operation) {
                case ADD -> ofArguments.max().orElseThrow();
                case MULTIPLY -> ofArguments.sum();
                default -> ofArguments.sum() > 0 ? Double.POSITIVE_INFINITY : 0;
            };
            known.put(this, degree);
        }
        return degree;
    }

    /** The index of the scalar that it is, or -1 if it is anything else. */
    @API(status = INTERNAL)
    public int scalarIndex() {
        return is(Operation.SCALAR) ? (int) number : -1;
    }

    /** The number that it is, or NaN if it is anything else. */
    @API(status = INTERNAL)
    public double constantValue() {
        return is(Operation.CONSTANT) ? number : Double.NaN;
    }

    /** Whether its form shows that it is never below zero. */
    @API(status = INTERNAL)
    public boolean isNeverNegative() {
        return positive;
    }

    /** Whether its form shows that it is never above zero. */
    @API(status = INTERNAL)
    public boolean isNeverPositive() {
        return switch (operation) {
            case CONSTANT -> number <= 0;
            case ADD -> first().isNeverPositive() && second().isNeverPositive();
            case MULTIPLY ->
                first().positive ? second().isNeverPositive() : second().positive && first().isNeverPositive();
            default -> false;
        };
    }

    private Object readResolve() {
        return known(this);
    }

    Expression apply(Operation function) {
        return Algebra.apply(function, this);
    }

    Expression first() {
        return arguments.get(0);
    }

    Expression second() {
        return arguments.get(1);
    }

    boolean is(Operation kind) {
        return operation == kind;
    }

    boolean is(double value) {
        return operation == Operation.CONSTANT && number == value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Expression that
                        && fingerprint == that.fingerprint
                        && operation == that.operation
                        && positive == that.positive
                        && Double.compare(number, that.number) == 0
                        && arguments.equals(that.arguments)
                        && Objects.equals(integral, that.integral));
    }

    @Override
    public int hashCode() {
        return Long.hashCode(fingerprint);
    }
}
