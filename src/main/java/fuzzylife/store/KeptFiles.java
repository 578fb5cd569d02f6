package fuzzylife.store;

import fuzzylife.input.BadInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The driver's account of the files of kept replicates. Only those that the journal lists count, so a failed or
 * speculative task, or another driver, leaves no rows. Small ones are merged as the run goes on.
 */
final class KeptFiles {
    static final String FOLDER = "replicates.parquet";
    /** The usual block of HDFS. A file of half this size is merged no further. */
    private static final long WANTED_BYTES = 128 << 20;
    /** Bounds the time of one merge. */
    private static final int MOST_SOURCES = 200;

    private final Storage storage;
    private final Map<String, Long> files;
    private final Set<String> published;

    /** @param files the journal's own map of names and sizes, whose later changes are seen here */
    KeptFiles(Storage storage, Map<String, Long> files) throws IOException {
        this.storage = storage;
        this.files = files;
        published = new HashSet<>(storage.list(FOLDER));
    }

    private static String batchOf(String file) {
        return file.substring(0, file.lastIndexOf('/') + 1);
    }

    private static String lastPart(String file) {
        return file.substring(batchOf(file).length());
    }

    private boolean isStaged(String file) {
        return !published.contains(lastPart(file));
    }

    private boolean areAllFound(Collection<String> wanted) throws IOException {
        Map<String, List<String>> byBatch = wanted.stream()
                .filter(this::isStaged)
                .collect(Collectors.groupingBy(
                        KeptFiles::batchOf, Collectors.mapping(KeptFiles::lastPart, Collectors.toList())));
        for (Map.Entry<String, List<String>> batch : byBatch.entrySet()) {
            if (!new HashSet<>(storage.list(KeptReplicates.STAGING + batch.getKey())).containsAll(batch.getValue())) {
                return false;
            }
        }
        return true;
    }

    /** Checks that the driver sees the executors' files. A plain path, unlike a URI, may be each machine's own disk. */
    void requireShared(Set<String> written) throws IOException {
        if (!Storage.isUri(storage.location()) && !areAllFound(written)) {
            throw new BadInput("the driver cannot see the replicates that executors wrote to " + storage.location()
                    + "; with keep-replicates, --out must be on a file system that they all share");
        }
    }

    void requireAll() throws IOException {
        if (!areAllFound(files.keySet())) {
            throw new BadInput("files are missing from " + storage.location() + "/" + FOLDER
                    + "; put them back, or start afresh with --overwrite");
        }
    }

    /** The small staged files, oldest first, in groups to merge. The last group is not full, and may be empty. */
    List<List<String>> groups() {
        List<List<String>> groups = new ArrayList<>();
        List<String> group = new ArrayList<>();
        long bytes = 0;
        for (Map.Entry<String, Long> file : files.entrySet()) {
            if (file.getValue() < WANTED_BYTES / 2 && isStaged(file.getKey())) {
                group.add(file.getKey());
                bytes += file.getValue();
            }
            if (group.size() == MOST_SOURCES || bytes >= WANTED_BYTES) {
                groups.add(group);
                group = new ArrayList<>();
                bytes = 0;
            }
        }
        groups.add(group);
        return groups;
    }

    /** Deletes the batch folders of these replaced files, unless they still hold a file that counts. */
    void sweep(List<String> replaced) throws IOException {
        if (replaced.isEmpty()) {
            return;
        }
        Set<String> batches = replaced.stream().map(KeptFiles::batchOf).collect(Collectors.toCollection(TreeSet::new));
        files.keySet().forEach(file -> batches.remove(batchOf(file)));
        for (String batch : batches) {
            storage.delete(KeptReplicates.STAGING + batch);
        }
    }

    /** Leaves in {@link #FOLDER} just the files that count, all with the columns of the present study. */
    void publish(KeptReplicates writer, String stamp) throws IOException {
        for (String file : files.keySet()) {
            String staged = KeptReplicates.STAGING + file;
            String target = FOLDER + "/" + lastPart(file);
            if (isStaged(file)) {
                storage.move(staged, target);
            }
            if (!file.startsWith(stamp) && !writer.hasTodaysColumns(target)) {
                // A move may delete its target first. Going by the staged name leaves a copy that a resumed run finds.
                String scratch = ResultFolder.STAGING + "/" + stamp + "/widened";
                writer.copyRows(List.of(target), scratch);
                storage.move(scratch, staged);
                storage.move(staged, target);
            }
        }
        Set<String> counted = files.keySet().stream().map(KeptFiles::lastPart).collect(Collectors.toSet());
        for (String name : published) {
            if (!counted.contains(name) && name.matches("part-[0-9a-f-]{36}\\.parquet")) {
                storage.delete(FOLDER + "/" + name);
            }
        }
    }
}
