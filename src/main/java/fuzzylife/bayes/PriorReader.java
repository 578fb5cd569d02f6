package fuzzylife.bayes;

import fuzzylife.family.Parameter;
import fuzzylife.input.Names;
import fuzzylife.settings.Node;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a prior such as {@code gamma(4, 2)}. */
final class PriorReader {
    private static final Pattern PRIOR =
            Pattern.compile("\\s*([A-Za-z_-]+)\\s*\\(\\s*([-+.\\deE]+)\\s*,\\s*([-+.\\deE]+)\\s*\\)\\s*");

    private PriorReader() {}

    static Prior read(Node entry, Parameter parameter) {
        Map<String, Prior.Kind> kinds = Names.all(Prior.Kind.values());
        String forms = kinds.entrySet().stream()
                .map(kind -> kind.getKey() + "(" + kind.getValue().arguments() + ")")
                .collect(Collectors.joining(", "));
        Matcher parts = PRIOR.matcher(entry.text());
        String name = entry.text().replaceAll("(?s)\\(.*", "").strip();
        Prior.Kind kind = kinds.get(name);
        if (kind == null) {
            throw entry.fault(Names.unknown("prior", name, kinds.keySet()));
        }
        entry.require(
                parts.matches() && Double.isFinite(numberOf(parts.group(2)) + numberOf(parts.group(3))),
                "must be in quotes, and one of " + forms);
        Prior prior = new Prior(kind, numberOf(parts.group(2)), numberOf(parts.group(3)));
        String fault = prior.fault(parameter);
        if (fault != null) {
            throw entry.fault(name + "(" + kind.arguments() + ") " + fault);
        }
        return prior;
    }

    private static double numberOf(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }
}
