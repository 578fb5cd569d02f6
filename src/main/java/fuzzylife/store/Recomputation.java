package fuzzylife.store;

import fuzzylife.study.Study;
import fuzzylife.studyfile.Changes;
import java.io.IOException;

/**
 * A study that is computed again because a build with other numerics stored it. The new work has a manifest and
 * checkpoints of its own in a subfolder, so the stored results stay whole until it is complete, and no cell mixes the two.
 */
final class Recomputation {
    static final String FOLDER = "_recomputed";
    private static final String PREFIX = FOLDER + "/";

    /** Matches no build, so that nothing continues the checkpoints while they are being exchanged. */
    private static final String NO_NUMERICS = "being-replaced";

    final Journal journal;
    private final Storage storage;
    private final Manifest stored;

    /** Takes up an earlier attempt if this build and study can continue it. */
    Recomputation(Storage storage, Manifest stored, Study study) throws IOException {
        this.storage = storage;
        this.stored = stored;
        Manifest attempt = Manifest.read(storage, PREFIX);
        Journal found = new Journal(storage, PREFIX + Journal.FOLDER, study);
        if (attempt == null
                || !attempt.hasNumericsOfThisBuild()
                || !Changes.between(attempt.readStudy(), study, found.reach()).isEmpty()) {
            storage.delete(FOLDER);
            found = new Journal(storage, PREFIX + Journal.FOLDER, study);
        }
        journal = found;
    }

    void begin(Manifest unfinished) throws IOException {
        unfinished.write(storage, PREFIX);
    }

    /** Puts the complete new checkpoints in place of the stored ones. After a crash at any step, it is done again. */
    void adopt(Manifest unfinished) throws IOException {
        new Manifest(
                        stored.format(),
                        stored.study(),
                        NO_NUMERICS,
                        stored.finished(),
                        stored.versions(),
                        stored.capped())
                .write(storage);
        journal.moveTo(Journal.FOLDER);
        unfinished.write(storage);
    }
}
