package fuzzylife.bayes;

import fuzzylife.expression.FormulaParser;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A name with arguments in brackets, such as {@code gamma(4, 2)}. An unclosed bracket gives no arguments. */
record Call(String name, List<String> arguments) {
    private static final Pattern BRACKETS = Pattern.compile("[^(]*\\((.*)\\)\\s*", Pattern.DOTALL);

    static Call of(String text) {
        Matcher brackets = BRACKETS.matcher(text);
        return new Call(
                text.replaceAll("(?s)\\(.*", "").strip(),
                brackets.matches() ? List.of(brackets.group(1).strip().split("\\s*,\\s*", -1)) : List.of());
    }

    /** A finite number, or arithmetic on numbers such as 3/2; else NaN. */
    static double number(String argument) {
        try {
            // A lone e is more likely a hyperparameter without a hyperprior than Euler's number.
            double value = argument.equals("e")
                    ? Double.NaN
                    : FormulaParser.parse(argument, Map.of()).constantValue();
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (FormulaParser.SyntaxError malformed) {
            return Double.NaN;
        }
    }
}
