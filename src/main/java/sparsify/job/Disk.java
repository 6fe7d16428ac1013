package sparsify.job;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder that all calls spill to, and the room that they may take there together. */
public final class Disk {
    /** The server's store may be on the same disk, so this share of it is never taken. */
    private static final double FREE_SHARE = 0.02;

    private final Path folder;
    private final long limit;
    private final double freeShare;
    private long used;

    public Disk(Path folder, long limit) {
        this(folder, limit, FREE_SHARE);
    }

    Disk(Path folder, long limit, double freeShare) {
        this.freeShare = freeShare;
        this.folder = folder;
        this.limit = limit;
    }

    /** For all calls together; 0 if nothing may be spilled. */
    public long limit() {
        return limit;
    }

    public synchronized long used() {
        return used;
    }

    Path folder() {
        return folder;
    }

    /** @param held what the call has taken so far */
    synchronized void take(long bytes, long held) throws IOException {
        if (bytes > limit - held) {
            throw SparsifyException.of(
                    "The input does not fit in memory, and needs more than the %s that may be spilled to disk. Nothing was changed. Select less, or raise the limit with server.jvm.additional=-D%s=<size> in neo4j.conf.",
                    Bytes.format(limit), Settings.SPILL_LIMIT);
        }
        if (bytes > limit - used) {
            throw new SparsifyException.Busy(
                    "Other calls hold the disk that this one needs, of the " + Bytes.format(limit) + " that "
                            + Settings.SPILL_LIMIT + " allows. Nothing was changed; run the call again.");
        }
        FileStore store = Files.getFileStore(folder);
        if (store.getUsableSpace() - bytes < freeShare * store.getTotalSpace()) {
            throw new IOException("the disk is nearly full, with " + Bytes.format(store.getUsableSpace()) + " free");
        }
        used += bytes;
    }

    synchronized boolean hasRoomFor(long bytes) {
        try {
            FileStore store = Files.getFileStore(Files.createDirectories(folder));
            return bytes <= limit && store.getUsableSpace() - 2.0 * bytes >= freeShare * store.getTotalSpace();
        } catch (IOException unusable) {
            return false;
        }
    }

    synchronized void giveBack(long bytes) {
        used -= bytes;
    }
}
