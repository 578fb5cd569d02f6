package fuzzylife.bayes;

import fuzzylife.input.Names;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.Elementary;
import fuzzylife.settings.Node;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** The loss whose posterior mean a Bayes estimate minimises. */
public record Loss(Kind kind, double constant) implements Serializable {
    public static final Loss SQUARED = new Loss(Kind.SQUARED, 0);

    /** The losses on offer, with their constant if they have one, and their estimate of a target g. */
    public enum Kind {
        SQUARED("", "the posterior mean E g"),
        ABSOLUTE("", "the posterior median"),
        LINEX("c", "-ln E exp(-c g) / c"),
        ENTROPY("q", "(E g^-q)^(-1/q)"),
        PRECAUTIONARY("", "sqrt(E g^2)"),
        QUADRATIC("", "E(1/g) / E(1/g^2)"),
        SQUARED_LOG("", "exp(E ln g)");

        private final String argument;
        private final String estimate;

        Kind(String argument, String estimate) {
            this.argument = argument;
            this.estimate = estimate;
        }

        public String argument() {
            return argument;
        }

        public String estimate() {
            return estimate;
        }
    }

    static Loss read(Node entry) {
        Call call = Call.of(entry.text());
        Map<String, Kind> kinds = Names.all(Kind.values());
        Kind kind = kinds.get(call.name());
        if (kind == null) {
            throw entry.fault(Names.unknown("loss", call.name(), kinds.keySet()));
        }
        if (kind.argument.isEmpty()) {
            entry.require(entry.text().strip().equals(call.name()), "takes no number");
            return new Loss(kind, 0);
        }
        double constant =
                call.arguments().size() == 1 ? Call.number(call.arguments().get(0)) : 0;
        entry.require(Math.abs(constant) > 0, "needs one number other than 0, as in \"" + call.name() + "(0.5)\"");
        return new Loss(kind, constant);
    }

    /** Whether its estimate takes logarithms or negative powers of the target, which must then stay away from 0. */
    boolean needsPositive() {
        return kind == Kind.ENTROPY || kind == Kind.SQUARED_LOG || kind == Kind.QUADRATIC;
    }

    /** The expectations that its estimate needs; none for the median. {@code isNegative} is the target's usual sign. */
    List<Moment> moments(boolean isNegative) {
        Moment.Form power = isNegative ? Moment.Form.POWER_OF_NEGATIVE : Moment.Form.POWER;
        return switch (kind) {
            case SQUARED -> List.of(Moment.MEAN);
            case ABSOLUTE -> List.of();
            case LINEX -> List.of(new Moment(Moment.Form.EXPONENTIAL, -constant));
            case ENTROPY -> List.of(new Moment(Moment.Form.POWER, -constant));
            case PRECAUTIONARY -> List.of(new Moment(Moment.Form.POWER_OF_SIZE, 2));
            case QUADRATIC -> List.of(new Moment(power, -1), new Moment(power, -2));
            case SQUARED_LOG -> List.of(new Moment(Moment.Form.LOGARITHM, 1));
        };
    }

    /** The estimate, from the value of each of its {@link #moments} by index. NaN if one is not finite. */
    double estimate(IntToDoubleFunction results, boolean isNegative) {
        double first = results.applyAsDouble(0);
        double second = kind == Kind.QUADRATIC ? results.applyAsDouble(1) : 0;
        if (!Double.isFinite(first) || !Double.isFinite(second)) {
            return Double.NaN;
        }
        return switch (kind) {
            case SQUARED, ABSOLUTE -> first;
            case LINEX -> -first / constant;
            case ENTROPY -> Elementary.exp(-first / constant);
            case PRECAUTIONARY -> Elementary.exp(first / 2);
            case QUADRATIC -> (isNegative ? -1 : 1) * Elementary.exp(first - second);
            case SQUARED_LOG -> Elementary.exp(first);
        };
    }

    /** As it is written. */
    @Override
    public String toString() {
        return Names.of(kind) + (kind.argument.isEmpty() ? "" : "(" + Decimals.shortest(constant) + ")");
    }
}
