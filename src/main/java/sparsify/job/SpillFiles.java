package sparsify.job;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * One call's files on the {@link Disk}. Only the server's user can read them, and the system removes them when they are
 * closed or the process ends, in whatever way: on Linux and macOS they lose their names as soon as they are open.
 */
public final class SpillFiles implements AutoCloseable {
    /** The room is taken in steps, so that the disk is not asked for every write. */
    private static final int LEAST_STEP = 1 << 16;

    private static final int MOST_STEP = 1 << 24;

    private final Disk disk;
    private final List<LongFile> open = new ArrayList<>();
    private long taken;
    private long written;

    public SpillFiles(Disk disk) {
        this.disk = disk;
    }

    public synchronized LongFile create() {
        try {
            Files.createDirectories(disk.folder());
            FileAttribute<?>[] access =
                    disk.folder().getFileSystem().supportedFileAttributeViews().contains("posix")
                            ? new FileAttribute<?>[] {
                                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                            }
                            : new FileAttribute<?>[0];
            LongFile file = new LongFile(FileChannel.open(
                    disk.folder().resolve("sparsify-spill-" + UUID.randomUUID()),
                    Set.of(
                            StandardOpenOption.CREATE_NEW,
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE),
                    access));
            open.add(file);
            return file;
        } catch (IOException failure) {
            throw refusal(failure);
        }
    }

    /** Whether so many more bytes are within the limit, and would leave as many again free on the disk. */
    public boolean hasRoomFor(long bytes) {
        return bytes == 0 || disk.hasRoomFor(bytes);
    }

    /** The size of the files that are open. */
    public synchronized long bytes() {
        return written;
    }

    /** Any thread may close them, and more than once. */
    @Override
    public synchronized void close() {
        List.copyOf(open).forEach(LongFile::close);
    }

    private synchronized void grow(long bytes) throws IOException {
        if (written + bytes > taken) {
            long step = Math.max(
                    written + bytes - taken,
                    Math.min(disk.limit() - taken, Math.max(LEAST_STEP, Math.min(MOST_STEP, taken / 16))));
            disk.take(step, taken);
            taken += step;
        }
        written += bytes;
    }

    private synchronized void forget(LongFile file) {
        if (open.remove(file)) {
            written -= Long.BYTES * file.size;
            disk.giveBack(taken - written);
            taken = written;
        }
    }

    private SparsifyException refusal(IOException failure) {
        return SparsifyException.of(
                "The input does not fit in memory, and could not be spilled to the folder %s (%s). Nothing was changed. Make room there, or name another folder with server.jvm.additional=-D%s=<folder> in neo4j.conf.",
                disk.folder(),
                failure.getClass() == IOException.class ? failure.getMessage() : failure,
                Settings.SPILL_FOLDER);
    }

    /** Longs that one thread appends, and any may then read. */
    public final class LongFile implements AutoCloseable {
        private final FileChannel channel;
        private long size;

        private LongFile(FileChannel channel) {
            this.channel = channel;
        }

        public long size() {
            return size;
        }

        /** Takes all that was put into a buffer, and clears it. */
        public void append(ByteBuffer buffer) {
            try {
                long position = Long.BYTES * size;
                grow(buffer.flip().remaining());
                size += buffer.remaining() / Long.BYTES;
                while (buffer.hasRemaining()) {
                    position += channel.write(buffer, position);
                }
                buffer.clear();
            } catch (IOException failure) {
                throw refusal(failure);
            }
        }

        /** Leaves a buffer ready to give the longs from {@code from} on: as many as it holds, up to {@code to}. */
        public void read(long from, long to, ByteBuffer buffer) {
            try {
                buffer.clear().limit((int) Math.min(buffer.capacity(), Long.BYTES * (to - from)));
                while (buffer.hasRemaining()) {
                    if (channel.read(buffer, Long.BYTES * from + buffer.position()) < 0) {
                        throw new IOException("the file was cut short");
                    }
                }
                buffer.flip();
            } catch (IOException failure) {
                throw refusal(failure);
            }
        }

        @Override
        public void close() {
            try {
                channel.close();
            } catch (IOException lostWrite) {
                // Nothing more will be read from it, and the system has let go of it all the same.
            }
            forget(this);
        }
    }

    /** For so many longs. */
    public static ByteBuffer buffer(int longs) {
        return ByteBuffer.allocate(Long.BYTES * longs).order(ByteOrder.nativeOrder());
    }
}
