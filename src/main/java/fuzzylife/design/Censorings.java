package fuzzylife.design;

import fuzzylife.settings.Node;
import java.util.List;
import java.util.function.BiFunction;

/** The built-in rules of censoring. */
public final class Censorings {
    /** A rule's key under {@code censor}, its description for {@code list}, and the reader of that key's value. */
    public record Kind(String key, String description, BiFunction<Node, Censoring.Context, Censoring> reader) {}

    public static final List<Kind> BUILT_IN = List.of(
            new Kind("time", "right-censor at this time", (value, context) -> new TimeCensoring(value.positive())),
            new Kind("failures", "stop at this failure (Type II)", FailureCensoring::read),
            new Kind(
                    "random",
                    "a censoring law, written like a model",
                    (value, context) -> new RandomCensoring(context.law(value))));

    private Censorings() {}

    public static Censoring read(Node block, Censoring.Context context) {
        List<String> keys = BUILT_IN.stream().map(Kind::key).toList();
        block.allow(keys).require(block.keys().size() == 1, "takes exactly one of " + String.join(", ", keys));
        Kind kind = BUILT_IN.get(keys.indexOf(block.keys().get(0)));
        return kind.reader.apply(block.get(kind.key), context);
    }
}
