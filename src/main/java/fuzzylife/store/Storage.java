package fuzzylife.store;

import fuzzylife.input.BadInput;
import fuzzylife.input.TextFiles;
import fuzzylife.settings.ConfigFiles;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.io.SeekableInputStream;

/** A folder. Names are relative to it, with {@code /} between parts; the empty name is the folder itself. */
public interface Storage {
    /** A path is on the local disk; a URI goes to Hadoop, which is only loaded then. */
    static Storage of(String location, Supplier<Configuration> hadoop) throws IOException {
        if (isUri(location) && !location.startsWith("file:")) {
            return new HadoopStorage(location, hadoop.get());
        }
        return new LocalStorage(Path.of(location.replaceFirst("^file:(//(localhost)?)?", "")));
    }

    static boolean isUri(String location) {
        return location.matches("[A-Za-z][A-Za-z0-9+.-]+:/.*");
    }

    /** Reads a study file, or one that it includes, from a path or a Hadoop URI. */
    static byte[] readInput(String location, Supplier<Configuration> hadoop) {
        if (!isUri(location)) {
            return TextFiles.read(location, ConfigFiles.MOST_BYTES);
        }
        if (location.matches("(?i)(https?|ftp):.*")) {
            throw new BadInput(
                    location + ": a study file is read from a disk or a Hadoop file system, not from the web");
        }
        try (InputStream in = of(location, hadoop).open("")) {
            return TextFiles.read(location, in, ConfigFiles.MOST_BYTES);
        } catch (FileNotFoundException | NoSuchFileException missing) {
            throw new BadInput(location + ": no such file");
        } catch (IOException unreadable) {
            throw new BadInput(location + " cannot be read: " + unreadable.getMessage());
        }
    }

    /** What {@link #of} takes to find this folder from another process. */
    String location();

    boolean exists(String name) throws IOException;

    boolean isFolder(String name) throws IOException;

    /** The entries of a folder, sorted; none if it is missing. */
    List<String> list(String name) throws IOException;

    long size(String name) throws IOException;

    SeekableInputStream open(String name) throws IOException;

    /** Creates or replaces a file, and the folders above it. Once closed, it is durable. */
    OutputStream create(String name) throws IOException;

    /** Moves a file over another. It need not be atomic, but the source must stay until the target is whole. */
    void move(String from, String to) throws IOException;

    /** With all that it holds; nothing happens if it is missing. */
    void delete(String name) throws IOException;

    /** Keeps other drivers out until it is closed, or throws {@link BadInput} if one is at work here. */
    FolderLock lock(String name) throws IOException;

    default String readText(String name) throws IOException {
        try (InputStream in = open(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    default void writeText(String name, String text) throws IOException {
        try (OutputStream out = create(name)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }
}
