package fuzzylife.store;

import fuzzylife.study.Study;
import fuzzylife.studyfile.Changes;
import java.io.IOException;

/**
 * A study that is computed again because a build with other numerics stored it. The new work has a manifest and
 * checkpoints of its own in a subfolder, so the stored results stay whole until it is complete, and no cell mixes the
 * two.
 */
final class Recomputation {
    static final String FOLDER = "_recomputed";
    static final String PREFIX = FOLDER + "/";

    private Recomputation() {}

    /** The checkpoints of an earlier attempt if this build and study can continue them; else none. */
    static Journal journal(Storage storage, Study study) throws IOException {
        Manifest attempt = Manifest.read(storage, PREFIX);
        Journal found = new Journal(storage, PREFIX + Journal.FOLDER, attempt, study);
        boolean continues = attempt != null
                && attempt.hasNumericsOfThisBuild()
                && Changes.between(attempt.readStudy(), study, found.reach()).isEmpty();
        return continues ? found : new Journal(storage, PREFIX + Journal.FOLDER, null, study);
    }
}
