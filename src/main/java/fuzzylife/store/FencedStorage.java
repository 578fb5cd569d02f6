package fuzzylife.store;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.parquet.io.SeekableInputStream;

/** A folder as its driver sees it: every change first makes sure that the driver still holds the lock. */
record FencedStorage(Storage plain, Fence fence) implements Storage {
    @Override
    public String location() {
        return plain.location();
    }

    @Override
    public boolean exists(String name) throws IOException {
        return plain.exists(name);
    }

    @Override
    public boolean isFolder(String name) throws IOException {
        return plain.isFolder(name);
    }

    @Override
    public List<String> list(String name) throws IOException {
        return plain.list(name);
    }

    @Override
    public long size(String name) throws IOException {
        return plain.size(name);
    }

    @Override
    public SeekableInputStream open(String name) throws IOException {
        return plain.open(name);
    }

    @Override
    public OutputStream create(String name) throws IOException {
        fence.check();
        OutputStream file = plain.create(name);
        return new FilterOutputStream(file) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                file.write(bytes, from, length);
            }

            /** On an object store, it is closing that makes the file. */
            @Override
            public void close() throws IOException {
                fence.check();
                file.close();
            }
        };
    }

    @Override
    public void move(String from, String to) throws IOException {
        fence.check();
        plain.move(from, to);
    }

    @Override
    public void delete(String name) throws IOException {
        fence.check();
        plain.delete(name);
    }

    @Override
    public FolderLock lock(String name) throws IOException {
        return plain.lock(name);
    }
}
