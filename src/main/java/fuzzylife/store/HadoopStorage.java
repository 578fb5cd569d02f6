package fuzzylife.store;

import fuzzylife.input.BadInput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.SeekableInputStream;

/** A folder on HDFS, an object store or any other Hadoop file system. */
final class HadoopStorage implements Storage {
    private final FileSystem system;
    private final Path root;

    HadoopStorage(String location, Configuration configuration) throws IOException {
        try {
            system = new Path(location).getFileSystem(configuration);
            root = system.makeQualified(new Path(location));
        } catch (UnsupportedFileSystemException | RuntimeException unknown) {
            throw new BadInput(location + " cannot be opened (" + unknown.getMessage()
                    + "); its Hadoop connector must be on the class path");
        }
    }

    private Path path(String name) {
        return name.isEmpty() ? root : new Path(root, name);
    }

    @Override
    public String location() {
        return root.toString();
    }

    @Override
    public boolean exists(String name) throws IOException {
        return system.exists(path(name));
    }

    @Override
    public boolean isFolder(String name) throws IOException {
        return exists(name) && system.getFileStatus(path(name)).isDirectory();
    }

    @Override
    public List<String> list(String name) throws IOException {
        return isFolder(name)
                ? Arrays.stream(system.listStatus(path(name)))
                        .map(status -> status.getPath().getName())
                        .sorted()
                        .toList()
                : List.of();
    }

    @Override
    public long size(String name) throws IOException {
        return system.getFileStatus(path(name)).getLen();
    }

    @Override
    public SeekableInputStream open(String name) throws IOException {
        return HadoopStreams.wrap(system.open(path(name)));
    }

    @Override
    public OutputStream create(String name) throws IOException {
        return system.create(path(name), true);
    }

    @Override
    public void move(String from, String to) throws IOException {
        // Throws if the source is missing, before the target is deleted.
        system.getFileStatus(path(from));
        system.mkdirs(path(to).getParent());
        system.delete(path(to), false);
        if (!system.rename(path(from), path(to))) {
            throw new IOException("cannot move " + path(from) + " to " + path(to));
        }
    }

    @Override
    public void delete(String name) throws IOException {
        system.delete(path(name), true);
    }

    @Override
    public FolderLock lock(String name) throws IOException {
        return new Lease(this, name, Lease.BEAT);
    }
}
