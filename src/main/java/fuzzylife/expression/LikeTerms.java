package fuzzylife.expression;

import fuzzylife.numerics.Elementary;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Strikes out terms that cancel exactly, and then joins the like terms that are left. The derivative of a distribution function often has them: that of
 * 1 - (1 + t) e^-t is e^-t + t e^-t - e^-t, which rounding would ruin near 0.
 */
final class LikeTerms {
    private static final int MOST_TERMS = 64;
    /** Numbers count as equal within this share, since √2 √2 is not quite 2. */
    private static final double ROUNDING = 1e-14;
    /** Powers are compared without their last bits, for the same reason. */
    private static final int IGNORED_BITS = 8;

    /** A product of bases, each to a power. A base is an expression, or a monomial that stands for its exponential. */
    private record Monomial(Map<Object, Double> powers) {
        static final Monomial ONE = new Monomial(Map.of());

        Monomial times(Monomial other, double power) {
            Map<Object, Double> product = new HashMap<>(powers);
            other.powers.forEach((base, own) -> product.merge(base, rounded(own * power), (a, b) -> rounded(a + b)));
            product.values().removeIf(value -> value == 0);
            return new Monomial(product);
        }

        static double rounded(double value) {
            long bits = Double.doubleToRawLongBits(value) + (1L << (IGNORED_BITS - 1));
            return Double.longBitsToDouble(bits >>> IGNORED_BITS << IGNORED_BITS);
        }
    }

    /** A number times a monomial. {@code written} is the same term in its original form, which is better to compute. */
    private record Term(double factor, Monomial monomial, Expression written) {
        Term times(Term other) {
            return new Term(factor * other.factor, monomial.times(other.monomial, 1), written.times(other.written));
        }
    }

    private final Map<Expression, List<Term>> expansions = new HashMap<>();
    private final Map<Expression, Expression> done = new HashMap<>();

    private LikeTerms() {}

    static Expression cancel(Expression x) {
        return new LikeTerms().simplified(x);
    }

    private Expression simplified(Expression x) {
        if (!x.varies || !(x.is(Operation.ADD) || x.is(Operation.MULTIPLY))) {
            return x;
        }
        Expression result = done.get(x);
        if (result == null) {
            List<Term> terms = x.is(Operation.ADD) ? expanded(x) : List.of();
            List<Term> left = uncancelled(terms);
            result = left.size() < terms.size()
                    ? sumOf(left)
                    : x.with(List.of(simplified(x.first()), simplified(x.second())));
            done.put(x, result);
        }
        return result;
    }

    /** The first of each kind of term stands for the others. */
    private static Expression sumOf(List<Term> terms) {
        return terms.stream()
                .collect(Collectors.groupingBy(Term::monomial, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(LikeTerms::joined)
                .reduce(Expression.ZERO, Expression::plus);
    }

    /** A factor such as e^-800 has left the range of doubles. Such terms stay as they were written. */
    private static Stream<Expression> joined(List<Term> like) {
        Term first = like.get(0);
        return like.stream().allMatch(term -> Math.abs(term.factor) > 1e-300 && Math.abs(term.factor) < 1e300)
                ? Stream.of(first.written.times(
                        like.stream().mapToDouble(Term::factor).sum() / first.factor))
                : like.stream().map(Term::written);
    }

    private static List<Term> uncancelled(List<Term> terms) {
        Map<Monomial, Double> sums = new HashMap<>();
        terms.forEach(term -> sums.merge(term.monomial, term.factor, Double::sum));
        return terms.stream()
                .filter(term -> !(Math.abs(sums.getOrDefault(term.monomial, 0.0)) < ROUNDING * Math.abs(term.factor)))
                .toList();
    }

    private List<Term> expanded(Expression x) {
        List<Term> terms = expansions.get(x);
        if (terms == null) {
            terms = switch (x.operation) {
                case CONSTANT -> List.of(new Term(x.number, Monomial.ONE, x));
                case ADD ->
                    Stream.concat(expanded(x.first()).stream(), expanded(x.second()).stream())
                            .toList();
                case MULTIPLY -> product(expanded(x.first()), expanded(x.second()));
                case RECIPROCAL -> List.of(power(x.first(), -1, x));
                case SQRT -> List.of(power(x.first(), 0.5, x));
                case EXP -> List.of(exponential(x));
                default -> List.of();
            };
            terms = terms.isEmpty() || terms.size() > MOST_TERMS ? List.of(whole(x, 1, x)) : terms;
            expansions.put(x, terms);
        }
        return terms;
    }

    private static List<Term> product(List<Term> left, List<Term> right) {
        return left.size() * right.size() > MOST_TERMS
                ? List.of()
                : left.stream().flatMap(term -> right.stream().map(term::times)).toList();
    }

    private static Term whole(Object base, double power, Expression written) {
        return new Term(1, new Monomial(Map.of(base, Monomial.rounded(power))), written);
    }

    private Term power(Expression base, double power, Expression written) {
        List<Term> terms = expanded(base);
        Term only = terms.get(0);
        // A root does not go into factors that may be negative: the root of x² is not x.
        boolean positive = only.factor > 0
                && only.monomial.powers.keySet().stream().allMatch(own -> !(own instanceof Expression x) || x.positive);
        return terms.size() > 1 || (power != -1 && !positive)
                ? whole(base, power, written)
                : new Term(StrictMath.pow(only.factor, power), Monomial.ONE.times(only.monomial, power), written);
    }

    /** The exponential of a sum is the product of those of its terms. */
    private Term exponential(Expression x) {
        Term product = new Term(1, Monomial.ONE, x);
        for (Term term : uncancelled(expanded(x.first()))) {
            Map<Object, Double> powers = term.monomial.powers;
            Term factor = whole(term.monomial, term.factor, Expression.ONE);
            if (powers.isEmpty()) {
                factor = new Term(Elementary.exp(term.factor), Monomial.ONE, Expression.ONE);
            } else if (powers.size() == 1
                    && powers.containsValue(1.0)
                    && powers.keySet().iterator().next() instanceof Expression only
                    && only.is(Operation.LOG)) {
                factor = power(only.first(), term.factor, Expression.ONE);
            }
            product = product.times(factor);
        }
        return product;
    }
}
