package fuzzylife.input;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a column of a data file holds, with the headers that name it, in lower case and without spaces. */
@SuppressWarnings("ImmutableEnumChecker") // Its sets are unmodifiable.
enum Role {
    TIME(
            "time times lifetime lifetimes life failuretime timetofailure ttf duration survivaltime",
            "t x hours cycles days months years age value"),
    LOWER(
            "lower left min minimum low lo lowerbound lowerlimit lowerend leftend lowertime leftbound",
            "a l lb from start"),
    PEAK("peak mode center centre middle mid mostlikely modal", "m"),
    CORE_LOWER("corelower lowercore coreleft leftcore corelow coremin corestart", "m1"),
    CORE_UPPER("coreupper uppercore coreright rightcore corehigh coremax coreend", "m2"),
    UPPER(
            "upper right max maximum high hi upperbound upperlimit upperend rightend uppertime rightbound",
            "u r ub to end"),
    LEFT_SPREAD("leftspread spreadleft lowerspread", "alpha"),
    RIGHT_SPREAD("rightspread spreadright upperspread", "beta"),
    ENTRY("entry entrytime entryage ageatentry", ""),
    COUNT("count counts freq frequency qty quantity", ""),
    CAUSE("cause causes failuremode failurecause causeoffailure", ""),
    FAILED("failed failure fail event dead", ""),
    CENSORED("censored iscensored rightcensored suspended suspension", ""),
    STATUS("status state cens censor censoring delta", ""),
    LEFT_CENSORED("", ""),
    WEIGHT("", ""),
    START_DATE("", ""),
    END_DATE("", ""),
    /** Beside a time, the number that failed then. Without one, a list of failure times. */
    FAILURES("", ""),
    SUSPENSIONS("", ""),
    UNIT("", ""),
    GROUP("", ""),
    IGNORE("", "");

    /** The roles that say whether a unit failed. */
    static final List<Role> FLAGS = List.of(FAILED, CENSORED, STATUS);

    private final Set<String> names;

    private final Set<String> weakNames;

    Role(String names, String weakNames) {
        this.names = split(names);
        this.weakNames = split(weakNames);
    }

    /** Headers that always mean this role. */
    Set<String> names() {
        return names;
    }

    /** Headers that mean it only where no others give the times. */
    Set<String> weakNames() {
        return weakNames;
    }

    private static Set<String> split(String words) {
        return words.isEmpty() ? Set.of() : Set.of(words.split(" "));
    }

    boolean holdsTimes() {
        return compareTo(RIGHT_SPREAD) <= 0;
    }

    /** Its name in {@code --columns}. Time columns have underscores, like the headers {@code core_lower} and so on. */
    String spelling() {
        return holdsTimes() ? name().toLowerCase(Locale.ROOT) : Names.of(this);
    }
}
