package fuzzylife.settings;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import fuzzylife.expression.FormulaParser;
import fuzzylife.family.Domain;
import fuzzylife.family.Parameter;
import fuzzylife.input.BadInput;
import fuzzylife.input.Names;
import fuzzylife.numerics.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value of a settings file that knows its key and its line. Reading is strict, and leaves a record of what was read,
 * defaults included, in {@link #resolved}.
 */
public final class Node {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");

    private final ConfigValue value;
    private final String path;
    private final Consumer<JsonElement> recorder;
    private final Identity identity;
    private @Nullable JsonObject members;

    private Node(ConfigValue value, String path, Identity identity, Consumer<JsonElement> recorder) {
        this.identity = identity;
        this.value = value;
        this.path = path;
        this.recorder = recorder;
    }

    public static Node of(ConfigValue value) {
        return new Node(value, "", new Identity(), unused -> {});
    }

    /** An object's members as they were read. */
    public JsonObject resolved() {
        if (members == null) {
            members = new JsonObject();
            recorder.accept(members);
        }
        return members;
    }

    /** The members that were read so far, less those at their defaults; see {@link Identity}. */
    public String identity() {
        return identity.of(resolved()).toString();
    }

    /** An error that names this value's file, line and key; or its option, if it came from the command line. */
    public BadInput fault(String problem) {
        ConfigOrigin origin = value.origin();
        String source = origin.description().replaceAll("^merge of |: \\d+(-\\d+)?(,.*)?$", "");
        if (source.startsWith("--")) {
            return new BadInput(source + ": " + problem);
        }
        String message = (path.isEmpty() ? "" : path + ": ") + problem;
        return origin.lineNumber() > 0
                ? BadInput.at(source, origin.lineNumber(), message)
                : new BadInput(source + ": " + message);
    }

    public void require(boolean condition, String rule) {
        if (!condition) {
            throw fault(rule + ", not " + shown());
        }
    }

    private String shown() {
        return BadInput.quote(isScalar() ? written() : value.render(ConfigRenderOptions.concise()));
    }

    private boolean isScalar() {
        return !isObject() && !(value instanceof ConfigList) && value.valueType() != ConfigValueType.NULL;
    }

    /** As typed: 007 stays 007. */
    private String written() {
        return value.atKey("value").getString("value");
    }

    public ConfigValue value() {
        return value;
    }

    public boolean isObject() {
        return value instanceof ConfigObject;
    }

    private ConfigObject object() {
        require(isObject(), "must be a block in braces");
        return (ConfigObject) value;
    }

    /** Expands a shorthand: a bare value x becomes the block <code>{ key = x }</code>. A block stays as it is. */
    public Node asBlock(String key) {
        return isObject()
                ? this
                : new Node(value.atKey(key).root().withOrigin(value.origin()), path, identity, recorder);
    }

    /** Refuses any other key. */
    public Node allow(Collection<String> known) {
        for (String key : keys()) {
            if (!known.contains(key)) {
                boolean split = key.matches("\\d+");
                throw get(key).fault(
                                split ? "a number must be written without a comma" : Names.unknown("key", key, known));
            }
        }
        return this;
    }

    public Node allow(String... known) {
        return allow(List.of(known));
    }

    /** In alphabetical order. */
    public List<String> keys() {
        return object().keySet().stream().sorted().toList();
    }

    public boolean has(String key) {
        return object().containsKey(key);
    }

    public Node get(String key) {
        ConfigValue member = object().get(key);
        if (member == null) {
            throw fault("the key " + key + " is missing");
        }
        return child(key, member);
    }

    /** The fallback is a number, a string, a boolean, or a list or map of such. */
    public Node get(String key, Object fallback) {
        identity.noteDefault(resolved(), key, fallback);
        return has(key)
                ? get(key)
                : child(key, ConfigValueFactory.fromAnyRef(fallback).withOrigin(value.origin()));
    }

    private Node child(String key, ConfigValue member) {
        JsonObject own = resolved();
        Node child =
                new Node(member, path.isEmpty() ? key : path + "." + key, identity, element -> own.add(key, element));
        // A block that is read a second time adds to its record.
        child.members = own.get(key) instanceof JsonObject earlier ? earlier : null;
        return child;
    }

    /** Records the whole value in {@link #resolved}, and returns a copy that can be read without recording more. */
    public Node recordWhole() {
        if (isObject()) {
            resolved();
            keys().forEach(key -> get(key).recordWhole());
        } else {
            text();
        }
        return new Node(value, path, new Identity(), unused -> {});
    }

    /** Parses the value as a formula. A syntax error is reported with its line and column. */
    public <T> T parsed(Function<String, T> parser) {
        try {
            return parser.apply(text());
        } catch (FormulaParser.SyntaxError error) {
            throw fault(String.valueOf(error.getMessage()));
        }
    }

    /** A single value stands for a list of one. */
    public List<Node> items() {
        JsonArray array = new JsonArray();
        recorder.accept(array);
        List<ConfigValue> values = value instanceof ConfigList list ? list : List.of(value);
        List<Node> items = new ArrayList<>();
        for (ConfigValue item : values) {
            int index = items.size();
            array.add(JsonNull.INSTANCE);
            items.add(new Node(
                    item,
                    value instanceof ConfigList && item instanceof ConfigObject ? path + "[" + index + "]" : path,
                    identity,
                    element -> array.set(index, element)));
        }
        return items;
    }

    /** One or more items, no two alike. */
    public <T> List<T> distinct(Function<Node, T> reader) {
        List<T> read = distinctOrNone(reader);
        require(!read.isEmpty(), "needs at least one value");
        return read;
    }

    public <T> List<T> distinctOrNone(Function<Node, T> reader) {
        Set<T> read = new LinkedHashSet<>();
        for (Node item : items()) {
            if (!read.add(reader.apply(item))) {
                throw item.fault(item.shown() + " is listed twice");
            }
        }
        return List.copyOf(read);
    }

    public String text() {
        require(isScalar() && !written().isBlank(), "must be a name or a text");
        recorder.accept(new JsonPrimitive(written()));
        return written();
    }

    public boolean flag() {
        require(isScalar() && written().matches("true|false|yes|no|on|off"), "must be true or false");
        boolean flag = written().matches("true|yes|on");
        recorder.accept(new JsonPrimitive(flag));
        return flag;
    }

    public <T> T choice(String what, Map<String, T> choices) {
        T chosen = choices.get(text());
        if (chosen == null) {
            throw fault(Names.unknown(what, text(), choices.keySet()));
        }
        return chosen;
    }

    private BigDecimal decimal() {
        require(isScalar() && NUMBER.matcher(written()).matches(), "must be a number");
        if (written().matches("0\\d+(\\..*)?")) {
            throw fault(shown() + " looks like the end of a number with a comma in it; write 1000, not 1,000");
        }
        return new BigDecimal(written());
    }

    public double number() {
        double number = Double.parseDouble(decimal().toString());
        require(Double.isFinite(number), "must be a finite number");
        recorder.accept(new JsonPrimitive(new BigDecimal(Decimals.shortest(number))));
        return number;
    }

    public double number(DoublePredicate allowed, String rule) {
        double number = number();
        require(allowed.test(number), rule);
        return number;
    }

    public double positive() {
        return number(number -> number > 0, "must be above 0");
    }

    public long count(long least, long most) {
        BigDecimal number = decimal();
        require(number.stripTrailingZeros().scale() <= 0, "must be a whole number");
        require(
                number.compareTo(BigDecimal.valueOf(least)) >= 0 && number.compareTo(BigDecimal.valueOf(most)) <= 0,
                "must be from " + Decimals.grouped(least) + " to the limit of " + Decimals.grouped(most));
        recorder.accept(new JsonPrimitive(number.longValueExact()));
        return number.longValueExact();
    }

    /** A value of a parameter. */
    public double valueOf(Parameter parameter) {
        if (parameter.range() != null) {
            return number(parameter::contains, "must lie in " + parameter.range());
        }
        return switch (parameter.domain()) {
            case POSITIVE -> positive();
            case UNIT -> number(Domain.UNIT::contains, "must lie between 0 and 1");
            case REAL, THRESHOLD -> number();
        };
    }
}
