package sparsify.spark;

import java.io.Externalizable;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A large value on its way through a file of Spark's, which is empty once it has been written or opened.
 *
 * <p>Java's object streams hold on to all that has passed through them until they are reset, which Spark does after 100
 * objects or as the session's owner has set it. Of a parcel they hold only the wrapping. It must not be cached in
 * memory, where it would be opened twice.
 */
final class Parcel<T extends Serializable> implements Externalizable {
    private static final long serialVersionUID = 1L;

    private @Nullable ArrayList<byte[]> pieces;

    /** For {@link Externalizable}. */
    public Parcel() {}

    Parcel(T value) {
        pieces = Packed.pack(value);
    }

    T open() {
        return Packed.unpack(take());
    }

    @Override
    public void writeExternal(ObjectOutput stream) throws IOException {
        List<byte[]> taken = take();
        stream.writeInt(taken.size());
        for (byte[] piece : taken) {
            stream.writeInt(piece.length);
            stream.write(piece);
        }
    }

    @Override
    public void readExternal(ObjectInput stream) throws IOException {
        ArrayList<byte[]> read = new ArrayList<>();
        for (int left = stream.readInt(); left > 0; left--) {
            byte[] piece = new byte[stream.readInt()];
            stream.readFully(piece);
            read.add(piece);
        }
        pieces = read;
    }

    private List<byte[]> take() {
        List<byte[]> taken = pieces;
        if (taken == null) {
            throw new IllegalStateException("A parcel was used twice.");
        }
        pieces = null;
        return taken;
    }
}
