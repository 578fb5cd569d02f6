package fuzzylife.expression;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads arithmetic on named values. The text only ever selects among the operations of {@link Expression}. */
public final class FormulaParser {
    public static final int LONGEST = 2000;
    public static final int DEEPEST = 40;

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");
    /** A name may belong to a cause or a sample, as in {@code stress.scale}. */
    private static final Pattern DOTTED_NAME = Pattern.compile(NAME + "(\\." + NAME + "){0,2}");

    private static final Map<String, Double> CONSTANTS = Map.of("e", Math.E, "pi", Math.PI);

    /** A fault in a formula, with the column at which it shows. */
    public static final class SyntaxError extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        private SyntaxError(String text, int position, String problem) {
            super(problem + " at column " + (position + 1) + "\n    "
                    + text.substring(Math.max(0, position - 60), Math.min(text.length(), position + 30))
                            .replaceAll("\\s", " ")
                    + "\n    " + " ".repeat(Math.min(position, 60)) + "^");
        }
    }

    /** What a caller's function or name throws where it cannot be used. The parser adds the name and the column. */
    public static final class BadArgument extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        public BadArgument(String problem) {
            super(problem);
        }
    }

    /**
     * A function of one argument that the caller adds. It must call the supplier exactly once, which parses the
     * argument. It may change what names mean during that call.
     */
    @FunctionalInterface
    public interface OwnFunction {
        Expression apply(Supplier<Expression> argument);
    }

    private final String text;
    private final Map<String, Supplier<Expression>> names;
    private final Map<String, ? extends OwnFunction> ownFunctions;
    private int position;
    private int depth;

    private FormulaParser(
            String text, Map<String, Supplier<Expression>> names, Map<String, ? extends OwnFunction> ownFunctions) {
        this.ownFunctions = ownFunctions;
        this.text = text;
        this.names = names;
    }

    public static Expression parse(String text, Map<String, Expression> names) {
        Map<String, Supplier<Expression>> suppliers = new HashMap<>();
        names.forEach((name, value) -> suppliers.put(name, () -> value));
        return parse(text, suppliers, Map.of());
    }

    /**
     * Parses with further functions of one argument. A value and a function may share a name, since only a call has a
     * bracket. To add a function of no argument, give a value whose name ends in {@code ()}.
     */
    public static Expression parse(
            String text, Map<String, Supplier<Expression>> names, Map<String, ? extends OwnFunction> functions) {
        if (text.length() > LONGEST) {
            throw new SyntaxError(text, LONGEST, "a formula may have " + LONGEST + " characters; this one goes on");
        }
        FormulaParser parser = new FormulaParser(text, names, functions);
        Expression result = parser.sum();
        if (parser.peek() != -1) {
            throw parser.error(parser.peek() == ')' ? "this bracket was never opened" : "expected one of + - * / ^");
        }
        return result;
    }

    /** Whether a formula can use this as the name of a value. */
    public static boolean isFreeName(String name) {
        return NAME.matcher(name).matches() && !Functions.RESERVED.contains(name) && !name.equals("pi");
    }

    private Expression sum() {
        Expression result = product();
        while (peek() == '+' || peek() == '-') {
            result = text.charAt(position++) == '+' ? result.plus(product()) : result.minus(product());
        }
        return result;
    }

    private Expression product() {
        Expression result = signed();
        while (peek() == '*' || peek() == '/') {
            result = text.charAt(position++) == '*' ? result.times(signed()) : result.over(signed());
        }
        return result;
    }

    /** A power binds tighter than a sign and groups to the right: -a^b^c is -(a^(b^c)). */
    private Expression signed() {
        if (++depth > DEEPEST) {
            throw error("a formula may be nested " + DEEPEST + " deep; this one is deeper");
        }
        Expression result;
        if (take('-')) {
            result = signed().negate();
        } else if (take('+')) {
            result = signed();
        } else {
            Expression base = atom();
            result = take('^') ? base.pow(signed()) : base;
        }
        depth--;
        return result;
    }

    private Expression atom() {
        if (take('(')) {
            return sumBefore(')');
        }
        int start = position;
        String number = match(NUMBER);
        if (number != null) {
            if (Double.isInfinite(Double.parseDouble(number))) {
                throw new SyntaxError(text, start, "this number is too large");
            }
            return Expression.constant(Double.parseDouble(number));
        }
        String name = match(DOTTED_NAME);
        if (name == null) {
            throw error("expected a number, a name or an opening bracket");
        }
        Functions.Definition common = Functions.ALL.get(name);
        if (common != null && (peek() == '(' || !names.containsKey(name))) {
            return call(name, common, start);
        }
        try {
            return own(name, start);
        } catch (BadArgument refused) {
            throw new SyntaxError(text, start, name + " " + refused.getMessage());
        }
    }

    private Expression own(String name, int start) {
        OwnFunction function = ownFunctions.get(name);
        if (function != null && take('(')) {
            return function.apply(() -> sumBefore(')'));
        }
        Supplier<Expression> withoutArgument = names.get(name + "()");
        if (withoutArgument != null && take('(')) {
            if (!take(')')) {
                throw error(name + "() takes no argument");
            }
            return withoutArgument.get();
        }
        Double constant = CONSTANTS.get(name);
        Supplier<Expression> value =
                names.getOrDefault(name, constant == null ? null : () -> Expression.constant(constant));
        if (value == null) {
            throw new SyntaxError(
                    text,
                    start,
                    peek() == '('
                            ? "unknown function " + name + " (known: "
                                    + listed(ownFunctions.keySet(), Functions.ALL.keySet()) + ")"
                            : "unknown name " + name + " (known: " + listed(names.keySet(), CONSTANTS.keySet()) + ")");
        }
        return value.get();
    }

    private static String listed(Collection<String> own, Collection<String> common) {
        return Stream.of(own, common)
                .flatMap(group -> group.stream().sorted())
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private Expression call(String name, Functions.Definition function, int start) {
        if (!take('(')) {
            throw error("expected an opening bracket after " + name);
        }
        List<Expression> arguments = new ArrayList<>();
        for (int i = 0; i < function.arguments(); i++) {
            arguments.add(sumBefore(i + 1 < function.arguments() ? ',' : ')'));
            if (i < function.shapes() && arguments.get(i).varies) {
                throw new SyntaxError(
                        text,
                        start,
                        "the " + (i == 0 ? "first" : "second") + " argument of " + name
                                + " is a shape and may not depend on t");
            }
        }
        return function.body().apply(arguments);
    }

    private Expression sumBefore(char closing) {
        Expression result = sum();
        if (!take(closing)) {
            throw error("expected '" + closing + "'");
        }
        return result;
    }

    private @Nullable String match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        position = matcher.end();
        return matcher.group();
    }

    private int peek() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position < text.length() ? text.charAt(position) : -1;
    }

    private boolean take(char symbol) {
        boolean found = peek() == symbol;
        position += found ? 1 : 0;
        return found;
    }

    private SyntaxError error(String problem) {
        return new SyntaxError(text, position, problem);
    }
}
