package fuzzylife.family;

import fuzzylife.numerics.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether parameter values make a model a lifetime law, and keep the order that its families require, such as s1
 * ≤ s2 in a mixture. For one thread.
 */
public final class Admissible {
    private static final Map<Family, Boolean> LAWFUL = new ConcurrentHashMap<>();
    private static final int TRIALS = 96;

    /** A family that must be checked, with the index of its first parameter in its stratum. */
    private static final class Part {
        final Family family;
        final Stratum stratum;
        final int offset;

        @Nullable
        Boolean lawful;

        @Nullable
        LawCheck check;

        Part(Family family, Stratum stratum, int offset) {
            this.family = family;
            this.stratum = stratum;
            this.offset = offset;
        }

        double[] own(double[] values) {
            return Arrays.copyOfRange(
                    stratum.values(values), offset, offset + family.parameters().size());
        }

        @Nullable
        String fault(double[] values) {
            check = check == null ? new LawCheck(family) : check;
            return check.fault(own(values));
        }

        boolean isLawful() {
            lawful = lawful == null ? LAWFUL.computeIfAbsent(family, Admissible::passesTrials) : lawful;
            return lawful;
        }
    }

    private final List<Part> doubtful = new ArrayList<>();
    private final List<Part> ordered = new ArrayList<>();

    public Admissible(JointModel model) {
        for (Stratum stratum : model.strata()) {
            for (int i = 0; i < stratum.model().families().size(); i++) {
                Family family = stratum.model().families().get(i);
                Part part = new Part(family, stratum, stratum.model().offset(i));
                if (!isProven(family)) {
                    doubtful.add(part);
                }
                if (family instanceof FormulaFamily formula && !formula.order().isEmpty()) {
                    ordered.add(part);
                }
            }
        }
    }

    /** Whether a family is known to be a law at all values of its parameters. */
    public static boolean isProven(Family family) {
        return family instanceof KnownFamily || (family instanceof FormulaFamily formula && formula.proven());
    }

    /**
     * Whether a family is a law at random values from all over its domain, ordinary and extreme. If so, its fits are
     * not checked one by one, since a check costs more than most fits.
     */
    private static boolean passesTrials(Family family) {
        LawCheck check = new LawCheck(family);
        RandomStream stream = new RandomStream(0);
        Support support = Support.of(family);
        int passed = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] values = new double[family.parameters().size()];
            for (int i = 0; i < values.length; i++) {
                Parameter parameter = family.parameters().get(i);
                double reach = (1 + trial % 3) * (parameter.isBounded() ? 4 : 1.5);
                values[i] = parameter.inside(reach * (2 * stream.uniform() - 1));
            }
            if (support.start(values) < support.end(values)) {
                if (check.fault(values) != null) {
                    return false;
                }
                passed++;
            }
        }
        return passed >= TRIALS / 3;
    }

    /** Whether nothing can be wrong at any values. */
    public boolean isCertain() {
        for (Part part : doubtful) {
            if (!part.isLawful()) {
                return false;
            }
        }
        return ordered.isEmpty();
    }

    /** Why these values are out of order or give no law, or null. A family that passed the trials is not checked. */
    public @Nullable String objection(double[] values) {
        String disorder = disorder(values);
        if (disorder != null) {
            return disorder;
        }
        for (Part part : doubtful) {
            String fault = part.isLawful() ? null : part.fault(values);
            if (fault != null) {
                return fault;
            }
        }
        return null;
    }

    /**
     * Why these values give no law, or null. It checks even a family that passed the trials, and is for values that a
     * user gives or will see.
     */
    public @Nullable String faultOnInspection(double[] values) {
        return doubtful.stream()
                .flatMap(part -> Stream.ofNullable(part.fault(values)))
                .findFirst()
                .orElse(null);
    }

    /** Which order these values break, or null. */
    public @Nullable String disorder(double[] values) {
        for (Part part : ordered) {
            FormulaFamily family = (FormulaFamily) part.family;
            if (!family.isOrdered(part.own(values))) {
                return family.name() + " needs "
                        + family.order().stream()
                                .map(i -> family.parameters().get(i).name())
                                .collect(Collectors.joining(" <= "));
            }
        }
        return null;
    }

    /**
     * Puts each mixture in order by swapping its parts, if a {@link Relabelling} does that and changes only parameters
     * that {@code mayChange} allows.
     */
    public void relabel(double[] values, IntPredicate mayChange) {
        for (Part part : ordered) {
            FormulaFamily family = (FormulaFamily) part.family;
            double[] own = part.own(values);
            IntUnaryOperator source = i -> part.stratum.source(part.offset + i);
            if (!family.isOrdered(own)) {
                Relabelling.of(family).stream()
                        .map(relabelling -> relabelling.apply(family.parameters(), own))
                        .filter(family::isOrdered)
                        .filter(changed -> IntStream.range(0, own.length)
                                .allMatch(i -> changed[i] == own[i] || mayChange.test(source.applyAsInt(i))))
                        .findFirst()
                        .ifPresent(changed -> IntStream.range(0, own.length)
                                .filter(i -> changed[i] != own[i])
                                .forEach(i -> values[source.applyAsInt(i)] = changed[i]));
            }
        }
    }
}
