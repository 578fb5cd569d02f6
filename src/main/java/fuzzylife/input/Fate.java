package fuzzylife.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What became of a unit, and the words in which people say so. */
enum Fate {
    FAILED("f|fail|fails|failed|failure|dead|death|died|deceased|event|exact|observed|uncensored|not censored"
            + "|broken?|interval( censored)?"),
    CENSORED("s|c|susp|cens|(right ?)?censor(ed|ing)?|right|suspended|suspension|survived|survivor|survival|alive"
            + "|run ?out|unfailed|(still )?running|still (working|alive|in service)"
            + "|(no|not|non|did not) (failure|failed|fail|event)"),
    LEFT_CENSORED("left|left ?censor(ed|ing)?");

    /** Words that mean a survivor beside a word for failure, but may mean other things alone. */
    private static final Pattern LIKE_CENSORED = Pattern.compile(
            "ok|okay|good|fine|intact|pass|passed|working|operating|operational|active|in service|removed|withdrawn"
                    + "|lost( to follow ?up)?|end of (test|study)|test (ended|stopped)"
                    + "|(.* )?(censor|suspen[sd]|surviv)\\w*( .*)?");

    /** As in {@code 0 = failure} and {@code failure = 0}. */
    private static final Pattern CODE_FIRST = Pattern.compile(
            "(?<![\\w.])(-?\\d|true|false|yes|no)\\s*(?:[=:-]|if |for |means )\\s*(\\p{L}+(?:[ -]\\p{L}+)*)");

    private static final Pattern WORD_FIRST =
            Pattern.compile("(\\p{L}+(?:[ -]\\p{L}+)*)\\s*[=:]\\s*(-?\\d)(?![\\w.]|\\s*[=:])");

    private final Pattern words;

    Fate(String words) {
        this.words = Pattern.compile(words);
    }

    /** The fate that a cell spells out, or null. */
    static @Nullable Fate of(String cell) {
        String text = Hint.wordsOf(cell);
        return Arrays.stream(values())
                .filter(fate -> fate.words.matcher(text).matches())
                .findFirst()
                .orElse(null);
    }

    static boolean readsLikeCensored(String cell) {
        return LIKE_CENSORED.matcher(Hint.wordsOf(cell)).matches() || (cell.length() > 1 && of(cell) == CENSORED);
    }

    /** The codes that a header such as {@code Event (0=failure, 1=suspension)} explains in known words. */
    static Map<String, Fate> legendOf(String header) {
        String text = header.substring(0, Math.min(400, header.length()))
                .toLowerCase(Locale.ROOT)
                .replaceAll(" (and|or) ", ", ");
        Map<String, Fate> legend = new TreeMap<>();
        for (Pattern order : List.of(CODE_FIRST, WORD_FIRST)) {
            int code = order.equals(CODE_FIRST) ? 1 : 2;
            if (legend.isEmpty()) {
                order.matcher(text)
                        .results()
                        .forEach(entry -> Optional.ofNullable(of(entry.group(3 - code)))
                                .ifPresent(fate -> legend.put(Marks.code(entry.group(code)), fate)));
            }
        }
        return legend;
    }

    Fate opposite() {
        return this == FAILED ? CENSORED : FAILED;
    }
}
