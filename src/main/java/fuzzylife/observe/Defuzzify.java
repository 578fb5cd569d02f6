package fuzzylife.observe;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.FormulaParser;
import fuzzylife.expression.Program;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.input.BadInput;
import fuzzylife.settings.Node;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one number that an analyst takes for a fuzzy record.
 *
 * @param formula in the corners a, b, c and d; null for the centroid
 * @param place the start of an error message, which says where the formula was given
 */
public record Defuzzify(@Nullable String formula, String place) implements Serializable {
    public static final Map<String, Defuzzify> NAMED = named();

    private static final List<String> CORNERS = List.of("a", "b", "c", "d");

    /** For one thread. */
    @FunctionalInterface
    public interface Worker {
        /**
         * The number for a record, which is kept from falling before the unit's entry. If it needs an upper end and the
         * record has none, it is the start of the core.
         */
        double of(Trapezoid number, double entry);
    }

    private static Map<String, Defuzzify> named() {
        Map<String, Defuzzify> named = new LinkedHashMap<>();
        named.put("lower", new Defuzzify("a", ""));
        named.put("centroid", new Defuzzify(null, ""));
        named.put("upper", new Defuzzify("d", ""));
        named.put("peak", new Defuzzify("(b + c) / 2", ""));
        named.put("graded-mean", new Defuzzify("(a + 2 * b + 2 * c + d) / 6", ""));
        return Collections.unmodifiableMap(named);
    }

    public static Defuzzify read(Node value) {
        if (value.text().matches("[A-Za-z][A-Za-z_ -]{3,}") && !value.text().matches("[a-d -]+")) {
            return value.choice("way to defuzzify", NAMED);
        }
        if (value.parsed(Defuzzify::parse).variables().isEmpty()) {
            throw value.fault("the formula must hold one of the corners a, b, c and d");
        }
        return new Defuzzify(value.text(), String.valueOf(value.fault("").getMessage()));
    }

    private static Expression parse(String text) {
        return FormulaParser.parse(
                text,
                CORNERS.stream()
                        .collect(Collectors.toMap(
                                name -> name, name -> Expression.scalar(CORNERS.indexOf(name), false))));
    }

    public Worker worker() {
        if (formula == null) {
            return (number, entry) -> number.upper() == Double.POSITIVE_INFINITY
                    ? Math.max(number.coreLower(), entry)
                    : number.centroidFrom(entry);
        }
        Expression parsed = parse(formula);
        boolean needsEnd = parsed.variables().stream().anyMatch(corner -> corner.scalarIndex() >= 2);
        Evaluator evaluator = new Evaluator(Program.of(List.of(parsed)), 1);
        double[] corners = new double[CORNERS.size()];
        return (number, entry) -> {
            if (needsEnd && number.upper() == Double.POSITIVE_INFINITY) {
                return Math.max(number.coreLower(), entry);
            }
            corners[0] = number.lower();
            corners[1] = number.coreLower();
            corners[2] = number.coreUpper();
            corners[3] = number.upper();
            evaluator.bind(corners);
            if (Double.isNaN(evaluator.value(0))) {
                // A foot below zero has no root or logarithm, and membership there counts for nothing.
                Arrays.setAll(corners, corner -> Math.max(0, corners[corner]));
                evaluator.bind(corners);
            }
            if (!Double.isFinite(evaluator.value(0))) {
                throw new BadInput(place + BadInput.quote(formula) + " has no finite value for the corners "
                        + Arrays.toString(corners));
            }
            return formula.equals("d") ? evaluator.value(0) : Math.max(evaluator.value(0), entry);
        };
    }
}
