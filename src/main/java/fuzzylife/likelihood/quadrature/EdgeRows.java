package fuzzylife.likelihood.quadrature;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.PackedDerivatives;
import fuzzylife.expression.ScaledMoments;
import fuzzylife.family.Expectation;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.family.Support;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.DoubleExponential;
import fuzzylife.numerics.Elementary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fuzzy rows that reach or come near an end of a formula's support. There its density may be singular or lost in
 * rounding, and the end may move with the parameters. By parts, ∫ f μ is the mean of F over the falling side of μ less
 * that over the rising side, or the reverse with S, and neither F nor S has any such trouble.
 */
public final class EdgeRows {
    private static final int CHUNK = 64;
    /** The tolerance between two successive sums. The later one is then good to about ten digits. */
    private static final double AGREEMENT = 1e-7;

    private static final int MOST_DIVISIONS = 3;
    /** Where ln F or ln S exceeds this, an error of 1e-16 in F or S is harmless, so the cheaper formula will do. */
    private static final double LEAST_UNGUARDED = -10;

    /**
     * The scalars that follow the parameters' links. Each limit of a stretch is a fixed time, plus 0 or 1 times the
     * support's start, plus 0 or 1 times its end. A limit on an end of the support thus moves with the parameters.
     */
    private enum Argument {
        FROM,
        FROM_START,
        FROM_END,
        TO,
        TO_START,
        TO_END,
        /** 1 for the value at a point, which is taken as an integral of length 1. */
        POINT
    }

    /** What is integrated. */
    private enum Integrand {
        CDF,
        SURVIVAL,
        ONE
    }

    private final Coordinates coordinates;
    private final List<Expression> variables;
    private final Support support;
    private final Law law;
    private final @Nullable Evaluator[] evaluators = new Evaluator[2 * Integrand.values().length];
    private final double[] arguments;
    private final ScaledMoments moments = new ScaledMoments(CHUNK);
    /** A row's mass and its derivatives, over e^scale; and the same for one stretch. */
    private final double[] mass;

    private final double[] part;
    private final List<Integer> rows = new ArrayList<>();
    private Sample sample = new Sample();
    private double scale;
    private boolean guarded;

    /** {@code law} must be kept at the parameters of each evaluation. */
    public EdgeRows(Coordinates coordinates, List<Expression> variables, Law law) {
        this.coordinates = coordinates;
        this.variables = variables;
        this.law = law;
        support = coordinates.model().support();
        arguments = new double[coordinates.parameters() + Argument.values().length];
        mass = new double[(variables.size() + 1) * (variables.size() + 2) / 2];
        part = mass.clone();
    }

    /**
     * Whether a model can have such rows: one family that is not built in. With causes, a cause's part of the density
     * has no known F.
     */
    public static boolean suit(Model model) {
        return model.families().size() == 1 && !model.isBuiltIn();
    }

    /**
     * Whether a row is an edge row: it starts at 0, or lies within its longest side's length of another end of the
     * support. Further away, Gauss's rule is accurate, and so it is up to a smooth threshold.
     */
    public static boolean takes(Sample sample, int row, Support support, Law law) {
        boolean censored = sample.isCensored(row);
        double first = Math.max(sample.lower(row), sample.entry(row));
        double last = censored ? sample.coreLower(row) : sample.upper(row);
        if (!(first < last) || support.hasSmoothThreshold()) {
            return false;
        }
        double side = last - first;
        if (!censored) {
            side = Math.max(
                    sample.coreLower(row) - first,
                    Math.max(sample.coreUpper(row) - sample.coreLower(row), last - sample.coreUpper(row)));
        }
        return (support.startsAtZero() ? first <= 0 : first - law.start() <= side)
                || (!support.isEndless() && law.end() - last <= side);
    }

    /** Whether a row reaches so far into a tail that a formula for the density may have lost all its digits there. */
    public static boolean reachesTail(Sample sample, int row, Law law) {
        double first = Math.max(sample.lower(row), sample.entry(row));
        double last = sample.isCensored(row) ? sample.coreLower(row) : sample.upper(row);
        return first < last && (law.cumulativeHazard(first) < 1e-8 || !(law.cumulativeHazard(last) <= 18));
    }

    public void reset(Sample newSample) {
        sample = newSample;
        rows.clear();
    }

    public void add(int row) {
        rows.add(row);
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Adds Σ count ln ∫ f μ and its derivatives. If given, {@code byRow} gains each logarithm. */
    public void addTo(double[] totals, double[] scalars, double @Nullable [] byRow) {
        System.arraycopy(scalars, 0, arguments, 0, coordinates.parameters());
        for (int row : rows) {
            integrate(row);
            PackedDerivatives.takeLogarithm(mass, variables.size());
            mass[0] += scale;
            if (byRow != null) {
                byRow[row] += mass[0];
            }
            for (int i = 0; i < totals.length; i++) {
                totals[i] += sample.count(row) * mass[i];
            }
        }
    }

    /** Sets a row's mass from the smaller of F and S, which loses fewer digits in the difference. */
    private void integrate(int row) {
        double entry = sample.entry(row);
        double core = Math.max(entry, sample.coreLower(row));
        boolean censored = sample.isCensored(row);
        Integrand integrand =
                censored || law.unguardedHazard(core) > Elementary.LN_2 ? Integrand.SURVIVAL : Integrand.CDF;
        double sign = integrand == Integrand.SURVIVAL ? 1 : -1;
        double first = Math.max(entry, sample.lower(row));
        double greatestAt = integrand == Integrand.SURVIVAL ? first : sample.upper(row);
        // Far in the upper tail a formula may give NaN for S. F is then taken as 1.
        double logSurvival = -law.unguardedHazard(greatestAt);
        scale = integrand == Integrand.SURVIVAL
                ? logSurvival
                : Double.isNaN(logSurvival) ? 0 : Elementary.log1mexp(logSurvival);
        guarded = !(scale > LEAST_UNGUARDED);
        scale = guarded ? logAt(integrand, greatestAt) : scale;
        Arrays.fill(mass, 0);
        // Membership before the entry is ignored, so there μ rises at once to its height.
        double height = sample.membership(row, first);
        addMean(integrand, first, first, sign * height);
        if (core > first) {
            addMean(integrand, first, core, sign * (1 - height));
        }
        if (!censored) {
            addMean(
                    integrand,
                    Math.max(entry, sample.coreUpper(row)),
                    sample.upper(row),
                    -sign * (entry > sample.coreUpper(row) ? height : 1));
        }
    }

    private double logAt(Integrand integrand, double time) {
        if (time <= law.start() || time >= law.end()) {
            return (time <= law.start()) == (integrand == Integrand.SURVIVAL) ? 0 : Double.NEGATIVE_INFINITY;
        }
        Evaluator evaluator = bind(integrand, time, time);
        evaluator.column(0)[0] = 0;
        evaluator.run(1);
        return evaluator.value(0);
    }

    /** Adds a multiple of the mean of F or S between two times. Outside the support each is 0 or 1. */
    private void addMean(Integrand integrand, double from, double to, double weight) {
        if (weight == 0) {
            return;
        }
        double start = law.start();
        double end = law.end();
        if (from == to) {
            if (from > start && from < end) {
                addIntegral(integrand, from, to, weight, 0);
            } else if (logAt(integrand, from) == 0) {
                mass[0] += weight * Elementary.exp(-scale);
            }
            return;
        }
        double height = weight / (to - from);
        // Widen a side that starts or stops exactly on a moving end, so that its limit does not move with that end.
        double hair = 1e-9 * (to - from);
        from -= from == start && support.hasThreshold() ? hair : 0;
        to += to == end && support.upper().isParameter() ? hair : 0;
        if (Math.max(from, start) < Math.min(to, end)) {
            addIntegral(integrand, Math.max(from, start), Math.min(to, end), height, MOST_DIVISIONS);
        }
        if (integrand == Integrand.SURVIVAL && from < start) {
            addIntegral(Integrand.ONE, from, Math.min(to, start), height, MOST_DIVISIONS);
        } else if (integrand == Integrand.CDF && to > end) {
            addIntegral(Integrand.ONE, Math.max(from, end), to, height, MOST_DIVISIONS);
        }
    }

    private void addIntegral(Integrand integrand, double from, double to, double weight, int divisions) {
        Evaluator evaluator = bind(integrand, from, to);
        // On this scale no value exceeds 1.
        double length = from == to ? 1 : to - from;
        double logSize = scale + Elementary.log(length);
        DoubleExponential.Integrands terms = (nodes, weights, sums) -> {
            for (int first = 0; first < nodes.length; first += CHUNK) {
                int count = Math.min(CHUNK, nodes.length - first);
                System.arraycopy(nodes, first, evaluator.column(0), 0, count);
                evaluator.run(count);
                moments.add(evaluator.outputs(), weights, first, count, logSize, sums);
            }
        };
        if (from == to || integrand == Integrand.ONE) {
            Arrays.fill(part, 0);
            terms.add(new double[] {0}, new double[] {1}, part);
        } else if (!SmoothRule.integrate(evaluator, moments, logSize, part)
                && !DoubleExponential.UNIT.integrateIfSmooth(terms, AGREEMENT, AGREEMENT, part)) {
            // F has a steep step inside. Cut at the stretch's median, the step lies near an end, where the nodes crowd.
            double atFrom = law.cumulativeHazard(from);
            double middle =
                    law.lifetime(atFrom - Elementary.log1p(Elementary.expm1(atFrom - law.cumulativeHazard(to)) / 2));
            if (divisions > 0 && middle > from && middle < to) {
                addIntegral(integrand, from, middle, weight, divisions - 1);
                addIntegral(integrand, middle, to, weight, divisions - 1);
                return;
            }
            DoubleExponential.UNIT.integrate(terms, AGREEMENT, AGREEMENT, part);
        }
        for (int i = 0; i < mass.length; i++) {
            mass[i] += weight * length * part[i];
        }
    }

    private Evaluator bind(Integrand integrand, double from, double to) {
        int slot = 2 * integrand.ordinal() + (guarded ? 1 : 0);
        Evaluator evaluator = evaluators[slot];
        if (evaluator == null) {
            evaluator = new Evaluator(
                    coordinates.program("edge " + slot + "/" + variables.size(), () -> outputs(integrand)), CHUNK);
            evaluators[slot] = evaluator;
        }
        setTime(Argument.FROM, from);
        setTime(Argument.TO, to);
        arguments[index(Argument.POINT)] = from == to ? 1 : 0;
        evaluator.bind(arguments);
        return evaluator;
    }

    private void setTime(Argument argument, double time) {
        boolean isStart = time == law.start();
        boolean isEnd = time == law.end();
        arguments[index(argument)] = isStart || isEnd ? 0 : time;
        arguments[index(argument) + 1] = isStart ? 1 : 0;
        arguments[index(argument) + 2] = isEnd ? 1 : 0;
    }

    private int index(Argument argument) {
        return coordinates.parameters() + argument.ordinal();
    }

    /** The nodes keep their shares of a stretch as its ends move, so the derivatives need no further terms for that. */
    private List<Expression> outputs(Integrand integrand) {
        Expression from = time(Argument.FROM);
        Expression length = time(Argument.TO).minus(from);
        Expression t = from.plus(length.times(Expression.column(0, true)));
        Expression logarithm = integrand == Integrand.ONE
                ? Expression.ZERO
                : coordinates.model().logTail(integrand == Integrand.CDF, guarded, coordinates.values());
        Expression logLength =
                length.plus(Expression.scalar(index(Argument.POINT), true)).log();
        return PackedDerivatives.relative(
                logarithm.substitute(Map.of(Expectation.TIME, t)).plus(logLength), variables);
    }

    private Expression time(Argument argument) {
        int index = index(argument);
        Expression time = Expression.scalar(index, true)
                .plus(Expression.scalar(index + 1, true).times(support.start(coordinates.values())));
        return support.isEndless()
                ? time
                : time.plus(Expression.scalar(index + 2, true).times(support.end(coordinates.values())));
    }
}
