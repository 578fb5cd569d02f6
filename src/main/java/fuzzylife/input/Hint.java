package fuzzylife.input;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What the words of a header suggest. A hint gives no column its role unless the values agree, and where they leave it
 * open it becomes a warning. Each pattern is matched to the whole header as lower-case words, less its brackets.
 */
enum Hint {
    /** Names a lifetime itself. */
    LIFETIME(containing("\\w*time|times|life|lifetimes|lifespan|duration|survival|follow ?up|ttf|tte|tenure"
                    + "|age at (failure|death|exit|event|end)")
            + "|" + ofTime("t? ?stop|exit")),
    /** Names only what a lifetime is counted in. */
    TIME_UNIT(containing("seconds|minutes|hours?|hrs?|days?|weeks?|months?|years?|yrs|cycles?|revolutions|km|kilomet(er"
            + "|re)s|miles|mileage|distance")),
    LOWER(ofTime("lower|left|min|minimum|low|lo|lb|earliest|pessimistic|last (inspected|inspection|seen|good|ok)")),
    PEAK(ofTime("peak|mode|modal|center|centre|middle|mid|(most )?likely")),
    UPPER(ofTime("upper|right|max|maximum|high|hi|ub|latest|optimistic|end|stop") + "|(time|t) 2"),
    ENTRY(ofTime("t? ?start|begin|entry|enter|entered|(left )?trunc\\w*") + "|(time|t) [01]|tl"),
    /** The age at which a unit left the study, as opposed to the upper end of an interval. */
    EXIT(ofTime("t? ?stop|exit")),
    START_DATE(containing(
            "start\\w*|begin|from|install\\w*|commission\\w*|in service|fitted|built|made|manufactur\\w*|sold"
                    + "|sale|purchase\\w*|shipped|born|birth|dob|diagnos\\w*|enrol\\w*|in")),
    END_DATE(containing("end\\w*|stop\\w*|to|exit|fail\\w*|broke\\w*|remov\\w*|return\\w*|replace\\w*|death|died"
            + "|dod|event|last|out")),

    FAILED(ofFlag(
            "death|died|dead|deceased|fail|failed|failure|event|observed|broke|broken|fustat|uncensored|not censored")),
    CENSORED(ofFlag(
            "(right )?censored|suspended|suspension|survived|survivor|(still )?(alive|running|working)|run ?out")),
    LEFT_CENSORED(
            ofFlag("left ?cens(ored|or|oring)?|non ?detect(ed)?|(below|under) (lod|loq|dl|(detection )?limit)|bdl")),
    /** Says what became of a unit, but not which value is which. */
    STATUS(containing("status|state|stat|cens|cnsr|censor\\w*|outcome|result|condition|type|flag|code|indicator")),
    /** Like {@link #STATUS}, but without vague words such as type or code. */
    OUTCOME(containing("status|outcome|reason|disposition|fate")),
    CUMULATIVE(containing("cum|cumul\\w*|accumulated|so far|to date|running total")),
    OF_FAILURES(containing("fail\\w*|deaths?|dead|died|events?")),
    OF_SUSPENSIONS(containing("suspen\\w*|censor\\w*|cens|run ?outs?|withdraw\\w*|removed|removals?|lost")),
    FAILURE_COUNT(
            "failures|fails|deaths|events|(number|num|no|nr|n)( of)? (fail\\w*|deaths?|dead|died|events?)|(failure"
                    + "|death|event) count"),
    AT_RISK(containing("risk|survivors|surviving|remaining|tested|on test|inspected") + "|n|total"),

    COUNT("(number|num|no|nr|n|count|quantity|qty) (of |in )?(state|units|items|specimens|cases|obs|observations)"
            + "|(unit|item|case) count"),
    MAYBE_COUNT(containing("counts?|freq|qty|quantity|repeats|multiplicity|(number|num|no|nr) of")
            + "|number|num|units|cases|amount|f|w|wt|wts|wgt|(case|sampling|sample|survey) weights?"),
    UNIT("((time|life|measurement) )?(units?|uom)( of (time|measure|measurement))?"),
    IDENTIFIER("|" + containing("id|serial|sn|index|row|unnamed")
            + "|(unit|item|part|subject|patient|specimen|sample|case|obs|test|run)( (no|nr|num|number))?|no|nr"),
    REMARK(containing("remarks?|notes?|comments?|description|observations"));

    private final Pattern pattern;

    Hint(String pattern) {
        this.pattern = Pattern.compile(pattern);
    }

    private static String containing(String words) {
        return "(.* )?(" + words + ")( .*)?";
    }

    private static String among(String filler, String words) {
        return "((" + filler + ") )*(" + words + ")( (" + filler + "))*";
    }

    private static String ofTime(String words) {
        return among(
                "t|x|time|age|at|of|life|lifetime|bound|limit|end|value|interval|hours|days|months|years|cycles",
                words);
    }

    private static String ofFlag(String words) {
        return among("is|has|was|unit|flag|indicator|ind|occurred|observed|event|status|yn", words);
    }

    boolean fits(String words) {
        return pattern.matcher(words).matches();
    }

    /** {@code timeToFailure2 (h)} has the words {@code time to failure 2}. */
    static String wordsOf(String header) {
        return header.substring(0, Math.min(200, header.length()))
                .replaceAll("\\(.*\\)|\\[.*]", " ")
                .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip();
    }
}
