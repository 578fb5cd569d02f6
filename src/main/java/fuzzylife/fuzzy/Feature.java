package fuzzylife.fuzzy;

import java.util.Set;

/**
 * What a sample may hold beyond exact times with counts. Every estimator and shortcut lists the features that it knows,
 * so one that is added here is refused by all of them until they opt in.
 */
public enum Feature {
    FUZZY("fuzzy times"),
    CENSORED("censored units"),
    CAUSES("causes of failure"),
    MASKED("masked causes"),
    LATE_ENTRY("late entry"),
    WEIGHTS("fractional weights");

    public static final Set<Feature> NONE = Set.of();

    private final String words;

    Feature(String words) {
        this.words = words;
    }

    /** As messages name it. */
    public String words() {
        return words;
    }
}
