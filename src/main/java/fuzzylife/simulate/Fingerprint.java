package fuzzylife.simulate;

import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** Tells builds apart by what they compute, so that one never continues the tallies of another. */
public final class Fingerprint {
    /** Raise it with any change that alters a result's bits; the probe below cannot reach every path. */
    private static final int NUMERICS_VERSION = 6;

    private static final int MOST_PROBES = 12;
    private static final int LARGEST_PROBE = 20;

    private Fingerprint() {}

    /** The version, and a checksum of one small replicate of each of the study's first kinds of cell. */
    public static String of(Study study) {
        Set<Long> kinds = new HashSet<>();
        CRC32 checksum = new CRC32();
        try (DataOutputStream out =
                new DataOutputStream(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum))) {
            for (int index = 0; index < study.cells() && kinds.size() < MOST_PROBES; index++) {
                Cell cell = study.cell(index);
                if (kinds.add(cell.kind())) {
                    Replicator replicator = new Replicator(study, cell.withSizesUpTo(LARGEST_PROBE));
                    replicator.run(0, 1).tally().write(out);
                }
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return NUMERICS_VERSION + "-" + Long.toHexString(checksum.getValue());
    }
}
