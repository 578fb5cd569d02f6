package fuzzylife.store;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.SeekableInputStream;

/** A local folder. Hadoop's own local file system starts slowly, leaves checksum files and has no locks. */
final class LocalStorage implements Storage {
    /** Closing any channel on a file drops the whole process's lock on it, so a second one must never be opened. */
    private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

    private final Path root;

    LocalStorage(Path root) {
        this.root = root.toAbsolutePath().normalize();
    }

    @Override
    public String location() {
        return root.toString();
    }

    @Override
    public boolean exists(String name) {
        return Files.exists(root.resolve(name));
    }

    @Override
    public boolean isFolder(String name) {
        return Files.isDirectory(root.resolve(name));
    }

    @Override
    public List<String> list(String name) throws IOException {
        if (!isFolder(name)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(root.resolve(name))) {
            return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
        }
    }

    @Override
    public long size(String name) throws IOException {
        return Files.size(root.resolve(name));
    }

    @Override
    public SeekableInputStream open(String name) throws IOException {
        FileChannel channel = FileChannel.open(root.resolve(name));
        return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
            @Override
            public long getPos() throws IOException {
                return channel.position();
            }

            @Override
            public void seek(long position) throws IOException {
                channel.position(position);
            }
        };
    }

    private Path withFolders(String name) throws IOException {
        Path file = root.resolve(name);
        if (!Files.isDirectory(file.resolveSibling("."))) {
            Files.createDirectories(file.resolveSibling(".").normalize());
        }
        return file;
    }

    @Override
    public OutputStream create(String name) throws IOException {
        FileOutputStream file = new FileOutputStream(withFolders(name).toFile());
        return new BufferedOutputStream(file, 1 << 16) {
            @Override
            public void close() throws IOException {
                try (file) {
                    flush();
                    if (file.getFD().valid()) {
                        file.getFD().sync();
                    }
                }
            }
        };
    }

    @Override
    public void move(String from, String to) throws IOException {
        Files.move(root.resolve(from), withFolders(to), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void delete(String name) throws IOException {
        for (String entry : Files.isSymbolicLink(root.resolve(name)) ? List.<String>of() : list(name)) {
            delete(name + "/" + entry);
        }
        Files.deleteIfExists(root.resolve(name));
    }

    /** The operating system's lock, which ends with the process. */
    @Override
    public FolderLock lock(String name) throws IOException {
        Path file = withFolders(name).resolveSibling(".").toRealPath().resolve(name);
        if (!LOCKED.add(file)) {
            throw FolderLock.refusal(this);
        }
        FileChannel channel;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException unwritable) {
            LOCKED.remove(file);
            throw unwritable;
        }
        FolderLock lock = () -> {
            channel.close();
            LOCKED.remove(file);
        };
        try {
            if (channel.tryLock() != null) {
                return lock;
            }
        } catch (IOException unsupported) {
            // Some network file systems have no locks.
            lock.close();
            return new Lease(this, name, Lease.BEAT);
        }
        lock.close();
        throw FolderLock.refusal(this);
    }
}
