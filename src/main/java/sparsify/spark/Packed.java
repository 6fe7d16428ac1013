package sparsify.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value as bytes, by Java's own serialization and in pieces that no limit on arrays can stop. So Spark can move it
 * with whatever serializer it is set to. It only ever goes between this job's own driver and executors.
 */
final class Packed<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int PIECE = 1 << 20;

    private final ArrayList<byte[]> pieces;
    private transient @Nullable T value;

    Packed(T value) {
        pieces = pack(value);
    }

    /** The tasks of one executor share it. */
    synchronized T get() {
        if (value == null) {
            value = unpack(pieces);
        }
        return value;
    }

    static ArrayList<byte[]> pack(Serializable value) {
        ArrayList<byte[]> pieces = new ArrayList<>();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream() {
            @Override
            public void write(byte[] from, int offset, int length) {
                super.write(from, offset, length);
                if (size() >= PIECE) {
                    close();
                }
            }

            @Override
            public void close() {
                pieces.add(toByteArray());
                reset();
            }
        };
        try (ObjectOutputStream objects = new ObjectOutputStream(bytes)) {
            objects.writeObject(value);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return pieces;
    }

    @SuppressWarnings("unchecked")
    static <T extends Serializable> T unpack(List<byte[]> pieces) {
        InputStream bytes = new SequenceInputStream(Collections.enumeration(
                pieces.stream().map(ByteArrayInputStream::new).toList()));
        try (ObjectInputStream objects = new ObjectInputStream(bytes)) {
            return (T) objects.readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
