package fuzzylife.report;

import fuzzylife.input.BadInput;
import fuzzylife.input.Names;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Conditions such as {@code n=20,40}, {@code k=none}, {@code n>=50} or {@code target=cause1.*}. All must hold. */
public final class Filter {
    private static final Pattern CONDITION =
            Pattern.compile("\\s*([\\w.-]+)\\s*(!=|<=|>=|=|<|>)\\s*(.*?)\\s*", Pattern.DOTALL);

    private record Condition(String column, String relation, String values) {}

    private final List<Condition> conditions = new ArrayList<>();

    public Filter(List<String> texts) {
        for (String text : texts) {
            Matcher parts = CONDITION.matcher(text);
            if (!parts.matches()) {
                throw new BadInput("--where takes COLUMN=VALUE, or one of != < <= > >= in place of =, not "
                        + BadInput.quote(text));
            }
            conditions.add(new Condition(parts.group(1), parts.group(2), parts.group(3)));
        }
    }

    /** A column's index, or -1. {@code shape} means {@code param_shape} where the table has that column. */
    static int find(Table table, String name) {
        int parameter = table.index("param_" + name.replace('.', '_').replace('-', '_'));
        return parameter >= 0 && !Set.of("n", "k", "level").contains(name) ? parameter : table.index(name);
    }

    /** Refuses a column that none of the tables has. */
    public void check(List<Table> tables) {
        for (Condition condition : conditions) {
            if (tables.stream().allMatch(table -> find(table, condition.column) < 0)) {
                throw new BadInput("--where: "
                        + Names.unknown(
                                "column",
                                condition.column,
                                tables.stream()
                                        .flatMap(table -> table.names().stream())
                                        .distinct()
                                        .toList()));
            }
        }
    }

    /** Ignores conditions on columns that this table lacks. */
    public Predicate<Row> on(Table table) {
        Predicate<Row> all = row -> true;
        for (Condition condition : conditions) {
            int index = find(table, condition.column);
            all = index < 0
                    ? all
                    : all.and(test(condition, index, table.columns().get(index).type() == Column.Type.TEXT));
        }
        return all;
    }

    private static Predicate<Row> test(Condition condition, int index, boolean isText) {
        if (!condition.relation.matches("!?=")) {
            double bound = number(condition, isText ? "text" : condition.values);
            boolean below = condition.relation.startsWith("<");
            return row -> (below ? row.number(index) < bound : row.number(index) > bound)
                    || (condition.relation.endsWith("=") && row.number(index) == bound);
        }
        Predicate<Row> any = row -> condition.values.equals(row.get(index));
        for (String value : condition.values.split("\\s*,\\s*", -1)) {
            if (value.matches("none|null|")) {
                any = any.or(row -> row.get(index) == null || value.equals(row.get(index)));
            } else if (isText) {
                Pattern pattern = Pattern.compile(Pattern.quote(value).replace("*", "\\E.*\\Q"));
                any = any.or(row -> pattern.matcher(row.text(index)).matches());
            } else {
                double number = number(condition, value);
                any = any.or(row -> row.number(index) == number);
            }
        }
        return condition.relation.equals("=") ? any : any.negate();
    }

    private static double number(Condition condition, String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException malformed) {
            throw new BadInput("--where: " + condition.column + " " + condition.relation
                    + " needs a numeric column and a number, not " + BadInput.quote(condition.values));
        }
    }
}
