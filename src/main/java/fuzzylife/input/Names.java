package fuzzylife.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The names that users type, and the nearest one to a slip. */
public final class Names {
    private Names() {}

    /** LOG_WALD is log-wald. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> Map<String, E> all(E[] constants) {
        Map<String, E> named = new LinkedHashMap<>();
        Arrays.stream(constants).forEach(constant -> named.put(of(constant), constant));
        return named;
    }

    public static <T> T choose(String what, String given, Map<String, T> choices) {
        T chosen = choices.get(given);
        if (chosen == null) {
            throw new BadInput(unknown(what, given, choices.keySet()));
        }
        return chosen;
    }

    public static String unknown(String what, String given, Collection<String> known) {
        String lower = given.toLowerCase(Locale.ROOT);
        String nearest = known.stream()
                .min(Comparator.comparingInt(name -> distance(lower, name.toLowerCase(Locale.ROOT))
                        - (name.startsWith(lower) || name.endsWith(lower) ? 3 : 0)))
                .orElse(null);
        return "unknown " + what + " " + BadInput.quote(given)
                + (nearest == null ? "" : "; did you mean " + nearest + "? Valid: " + String.join(", ", known));
    }

    /** The Levenshtein distance: the fewest characters to insert, delete or replace. */
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= Math.min(from.length(), 100); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
