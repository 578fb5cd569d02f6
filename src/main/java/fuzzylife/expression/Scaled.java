package fuzzylife.expression;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The value {@code signed × size × e^exponent}. Whatever could overflow or underflow stands in the exponent.
 *
 * @param size a factor that is known to be positive
 * @param exponent terms with their numerical factors, so that equal ones cancel before they are computed
 */
record Scaled(Expression signed, Expression size, Map<Expression, Double> exponent) {
    static Scaled plain(Expression x) {
        return x.positive && !x.is(Operation.CONSTANT)
                ? new Scaled(Expression.ONE, x, Map.of())
                : new Scaled(x, Expression.ONE, Map.of());
    }

    static Scaled exponential(Expression x) {
        Map<Expression, Double> terms = new LinkedHashMap<>();
        collect(x, 1, terms, new HashSet<>());
        terms.values().removeIf(factor -> factor == 0);
        return new Scaled(Expression.ONE, Expression.ONE, terms);
    }

    /** Splits x into terms. A sum that is met again is left whole, or shared parts could take exponential time. */
    private static void collect(Expression x, double factor, Map<Expression, Double> terms, Set<Expression> opened) {
        if (x.is(Operation.ADD) && opened.add(x)) {
            x.arguments.forEach(term -> collect(term, factor, terms, opened));
        } else if (x.is(Operation.MULTIPLY) && x.first().is(Operation.CONSTANT)) {
            collect(x.second(), factor * x.first().number, terms, opened);
        } else {
            terms.merge(x, factor, Double::sum);
        }
    }

    Scaled times(Scaled other) {
        Map<Expression, Double> terms = new LinkedHashMap<>(exponent);
        other.exponent.forEach((term, factor) -> terms.merge(term, factor, Double::sum));
        terms.values().removeIf(factor -> factor == 0);
        return new Scaled(signed.times(other.signed), size.times(other.size), terms);
    }

    Scaled reciprocal() {
        return new Scaled(signed.reciprocal(), size.reciprocal(), exponentTimes(-1));
    }

    Scaled sqrt() {
        return new Scaled(signed.sqrt(), size.sqrt(), exponentTimes(0.5));
    }

    private Map<Expression, Double> exponentTimes(double power) {
        Map<Expression, Double> terms = new LinkedHashMap<>(exponent);
        terms.replaceAll((term, factor) -> factor * power);
        return terms;
    }

    /** Factors out what all the exponents share. With {@code byGreatest} it then takes out the greatest remainder, as log-sum-exp does. */
    static Scaled sum(List<Scaled> terms, boolean byGreatest) {
        Map<Expression, Double> common = new LinkedHashMap<>(terms.get(0).exponent);
        terms.forEach(term -> common.entrySet().retainAll(term.exponent.entrySet()));
        Scaled shared = new Scaled(Expression.ONE, Expression.ONE, common);
        List<Expression> rests = terms.stream()
                .map(term -> term.times(shared.reciprocal()).exponentSum())
                .toList();
        Expression greatest =
                byGreatest ? rests.stream().distinct().reduce(Expression::peak).orElseThrow() : Expression.ZERO;
        Expression sum = Expression.ZERO;
        for (int i = 0; i < terms.size(); i++) {
            sum = sum.plus(terms.get(i)
                    .signed
                    .times(terms.get(i).size)
                    .times(rests.get(i).minus(greatest).exp()));
        }
        return plain(sum).times(shared).times(exponential(greatest));
    }

    private Expression exponentSum() {
        Expression sum = Expression.ZERO;
        for (Map.Entry<Expression, Double> term : exponent.entrySet()) {
            sum = sum.plus(term.getKey().times(term.getValue()));
        }
        return sum;
    }

    /** The logarithm of all but the signed factor. */
    Expression logSize() {
        return size.log().plus(exponentSum());
    }

    Expression log() {
        return signed.log().plus(logSize());
    }

    Expression value() {
        return signed.times(exponent.isEmpty() ? size : logSize().exp());
    }
}
