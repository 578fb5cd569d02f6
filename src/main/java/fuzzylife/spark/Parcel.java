package fuzzylife.spark;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.KryoSerializable;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.KryoDataInput;
import com.esotericsoftware.kryo.io.KryoDataOutput;
import com.esotericsoftware.kryo.io.Output;
import fuzzylife.schedule.Harvest;
import fuzzylife.study.Study;
import fuzzylife.tally.Assignment;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.Externalizable;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectInputStream;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.util.List;
import org.apiguardian.api.API;

/**
 * All that travels between driver and executors: a study, a task's assignments, or a harvest. It writes itself, since
 * Spark's Kryo cannot take records, and so works under any serializer that a host application has chosen.
 */
@API(status = STABLE, since = "1.0")
public final class Parcel implements KryoSerializable, Externalizable {
    private static final long serialVersionUID = 1;
    private static final int STUDY = 0;
    private static final int TASK = 1;
    private static final int HARVEST = 2;

    private record Task(List<Assignment> assignments) {}

    private transient Object content;

    /** For the serializers. */
    public Parcel() {
        this(new Harvest());
    }

    private Parcel(Object content) {
        this.content = content;
    }

    static Parcel of(Study study) {
        return new Parcel(study);
    }

    static Parcel of(List<Assignment> assignments) {
        return new Parcel(new Task(assignments));
    }

    static Parcel of(Harvest harvest) {
        return new Parcel(harvest);
    }

    Study study() {
        return (Study) content;
    }

    List<Assignment> assignments() {
        return ((Task) content).assignments;
    }

    Harvest harvest() {
        return (Harvest) content;
    }

    private void send(DataOutput out) throws IOException {
        if (content instanceof Harvest harvest) {
            out.writeByte(HARVEST);
            harvest.write(out);
        } else if (content instanceof Task task) {
            out.writeByte(TASK);
            Assignment.writeAll(task.assignments, out);
        } else {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream objects = new ObjectOutputStream(bytes)) {
                objects.writeObject(content);
            }
            out.writeByte(STUDY);
            out.writeInt(bytes.size());
            out.write(bytes.toByteArray());
        }
    }

    private void receive(DataInput in) throws IOException, ClassNotFoundException {
        int kind = in.readByte();
        if (kind != STUDY) {
            content = kind == HARVEST ? Harvest.read(in) : new Task(Assignment.readAll(in));
            return;
        }
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        // The context class loader is the one that sees plug-ins.
        try (ObjectInputStream objects = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass description) throws ClassNotFoundException {
                return Class.forName(
                        description.getName(), false, Thread.currentThread().getContextClassLoader());
            }
        }) {
            content = objects.readObject();
        }
    }

    @Override
    @API(status = INTERNAL)
    public void write(Kryo kryo, Output output) {
        try {
            send(new KryoDataOutput(output));
        } catch (IOException failed) {
            throw new KryoException(failed);
        }
    }

    @Override
    @API(status = INTERNAL)
    public void read(Kryo kryo, Input input) {
        try {
            receive(new KryoDataInput(input));
        } catch (IOException | ClassNotFoundException failed) {
            throw new KryoException(failed);
        }
    }

    @Override
    @API(status = INTERNAL)
    public void writeExternal(ObjectOutput out) throws IOException {
        send(out);
    }

    @Override
    @API(status = INTERNAL)
    public void readExternal(ObjectInput in) throws IOException, ClassNotFoundException {
        receive(in);
    }
}
