package fuzzylife.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts how far substitutions would expand a file, before they do: ten short lines that each repeat the one before
 * would fill any memory. The library has no such limit, and shows unresolved values only as text, which is read here.
 */
final class Expansion {
    /** Far beyond any real study. */
    private static final long MOST_ADDED_CHARACTERS = 10_000_000;

    /** Following a substitution counts as this many characters, so that the count ends even on empty values. */
    private static final int SUBSTITUTION_COST = 20;

    /** What one assignment writes, apart from the keys of its objects. */
    private static final class Assignment {
        final List<List<String>> substitutions = new ArrayList<>();
        long characters;
        /** The paths within it that are now being expanded. */
        final List<List<String>> underWay = new ArrayList<>();

        /** Detects a cycle: {@code rest} is a path that is already being expanded, or ends with one. */
        boolean isBeingExpanded(List<String> rest) {
            return underWay.stream()
                    .anyMatch(earlier -> earlier.size() <= rest.size()
                            && rest.subList(rest.size() - earlier.size(), rest.size())
                                    .equals(earlier));
        }
    }

    /** A key, with its assignments in order and the keys within it. */
    private static final class Key {
        final List<Assignment> assignments = new ArrayList<>();
        final Map<String, Key> within = new HashMap<>();
    }

    private final String text;
    private final Key root = new Key();
    private int position;
    private long room;

    private Expansion(String text) {
        this.text = text;
        room = MOST_ADDED_CHARACTERS + text.length();
    }

    static boolean isTooLarge(Config config) {
        if (config.isResolved()) {
            return false;
        }
        Expansion expansion = new Expansion(config.root().render(ConfigRenderOptions.concise()));
        expansion.readValue(expansion.root);
        expansion.expand(expansion.root, List.of(), List.of());
        return expansion.room < 0;
    }

    /** Reads up to the end of a value. The rendering is JSON, but for substitutions and values written side by side. */
    private void readValue(Key key) {
        Assignment assignment = new Assignment();
        key.assignments.add(assignment);
        int depth = 0;
        while (position < text.length() && (depth > 0 || ",}".indexOf(text.charAt(position)) < 0)) {
            int start = position;
            char character = text.charAt(position);
            if (character == '{' && depth == 0) {
                readObject(key);
            } else if (character == '$') {
                while (text.charAt(position) != '}') {
                    skipToken();
                }
                assignment.substitutions.add(
                        ConfigUtil.splitPath(text.substring(start, position++).replaceFirst("^\\$\\{\\??", "")));
            } else {
                depth += character == '[' || character == '{' ? 1 : character == ']' || character == '}' ? -1 : 0;
                skipToken();
                assignment.characters += position - start;
            }
        }
    }

    private void readObject(Key key) {
        while (text.charAt(position++) != '}') {
            if (text.charAt(position) == '"') {
                int start = position;
                skipToken();
                String name =
                        ConfigUtil.splitPath(text.substring(start, position++)).get(0);
                readValue(key.within.computeIfAbsent(name, unused -> new Key()));
            }
        }
    }

    /** One character, or a whole quoted string. */
    private void skipToken() {
        if (text.charAt(position++) == '"') {
            while (text.charAt(position) != '"') {
                position += text.charAt(position) == '\\' ? 2 : 1;
            }
            position++;
        }
    }

    /** Counts the value at {@code rest} below a key, whose own path is {@code path}. Returns whether there is one. */
    private boolean expand(Key key, List<String> path, List<String> rest) {
        boolean found = rest.isEmpty();
        // A self-reference, as in a = ${a} [1], means the assignments before this one, so only those are counted.
        int before = (int) key.assignments.stream()
                .takeWhile(each -> !each.isBeingExpanded(rest))
                .count();
        for (int i = before - 1; i >= 0 && room >= 0; i--) {
            Assignment assignment = key.assignments.get(i);
            room -= rest.isEmpty() ? assignment.characters + 1 : 0;
            assignment.underWay.add(rest);
            for (List<String> target : assignment.substitutions) {
                found |= follow(Stream.concat(target.stream(), rest.stream()).toList());
            }
            assignment.underWay.remove(assignment.underWay.size() - 1);
            if (assignment.substitutions.contains(path)) {
                return found;
            }
        }
        for (String name : rest.isEmpty() ? key.within.keySet() : Set.of(rest.get(0))) {
            Key inner = key.within.get(name);
            if (inner != null && room >= 0) {
                found |= expand(
                        inner,
                        Stream.concat(path.stream(), Stream.of(name)).toList(),
                        rest.subList(Math.min(1, rest.size()), rest.size()));
            }
        }
        return found;
    }

    /**
     * Counts the value that a substitution names. In an included file its path is prefixed with the place of the
     * include, so it is also tried with leading keys dropped.
     */
    private boolean follow(List<String> target) {
        room -= SUBSTITUTION_COST;
        return IntStream.range(0, target.size())
                .anyMatch(first -> room >= 0 && expand(root, List.of(), target.subList(first, target.size())));
    }
}
