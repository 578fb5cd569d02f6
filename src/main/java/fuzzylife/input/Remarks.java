package fuzzylife.input;

import java.util.ArrayList;
import java.util.List;

/**
 * What a reader has to say of a file.
 *
 * @param warnings doubts that could change the answer, each with what settles it
 * @param notes whatever else was passed over or taken as meant
 */
public record Remarks(List<String> warnings, List<String> notes) {
    public Remarks() {
        this(new ArrayList<>(), new ArrayList<>());
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    void note(String note) {
        notes.add(note);
    }
}
