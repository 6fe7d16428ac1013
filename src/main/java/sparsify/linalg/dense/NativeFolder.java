package sparsify.linalg.dense;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.util.Map;

/**
 * A folder for unpacked libraries that only this user can enter. The process holds a lock in it for life, so the next
 * start can tell the folders of killed servers from those of running ones, and remove them.
 *
 * <p>If its parent is writable by all and lacks the sticky bit, another user can rename it and put their own in its
 * place. Libraries are loaded by name, so that cannot be ruled out; {@link #requireInPlace} notices it.
 */
final class NativeFolder implements AutoCloseable {
    private static final String PREFIX = "neo4j-sparsify-";
    private static final String LOCK = "owner.lock";
    private static final String LIBRARIES = "libraries";
    private static final int WRITABLE_BY_ALL = 0b10;
    private static final int FOR_OTHERS = 0b111_111;
    private static final int STICKY = 0b10_0000_0000;

    private final Path path;
    private final FileChannel lock;
    private final UserPrincipal owner;

    /** What identifies the folder; empty if nobody else can move it. */
    private final Map<String, Object> identity;

    private NativeFolder(Path path, FileChannel lock, boolean exposed) throws IOException {
        this.path = path;
        this.lock = lock;
        owner = Files.getOwner(path.resolve(LOCK), LinkOption.NOFOLLOW_LINKS);
        identity = exposed ? identity() : Map.of();
    }

    static NativeFolder create(Path parent) throws IOException {
        Files.createDirectories(parent);
        Path path = Files.createTempDirectory(parent, PREFIX);
        Files.createDirectory(path.resolve(LIBRARIES));
        // The lock gets its name only once it is held, or a server starting beside this one could take it.
        Path pending = path.resolve(LOCK + ".new");
        FileChannel lock = FileChannel.open(pending, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        lock.lock();
        Files.move(pending, path.resolve(LOCK));
        NativeFolder folder = new NativeFolder(path, lock, isOpenToAll(parent));
        try {
            folder.requireInPlace();
            folder.removeAbandoned(parent);
        } catch (IOException failure) {
            folder.close();
            throw failure;
        }
        return folder;
    }

    /** Where the libraries go. It lies one level down, so that filling it leaves the folder's time of change alone. */
    Path libraries() {
        return path.resolve(LIBRARIES);
    }

    /** Whether other users can move it. */
    boolean isExposed() {
        return !identity.isEmpty();
    }

    /** Refuses a folder that is not the private one that was made. A move there and back changes its time of change. */
    void requireInPlace() throws IOException {
        if (isExposed()
                && !(identity().equals(identity)
                        && owner.equals(identity.get("owner"))
                        && identity.get("mode") instanceof Integer mode
                        && (mode & FOR_OTHERS) == 0)) {
            throw new IOException(path + " was moved or replaced while it was in use");
        }
    }

    @Override
    public void close() {
        try (lock) {
            Folders.delete(path, owner, LOCK);
        } catch (IOException | UncheckedIOException inUse) {
            // Windows keeps loaded libraries; the next start removes them.
        }
    }

    private Map<String, Object> identity() throws IOException {
        return Files.readAttributes(path, "unix:dev,ino,ctime,mode,owner", LinkOption.NOFOLLOW_LINKS);
    }

    private static boolean isOpenToAll(Path parent) throws IOException {
        return parent.getFileSystem().supportedFileAttributeViews().contains("unix")
                && ((Integer) Files.getAttribute(parent, "unix:mode") & (WRITABLE_BY_ALL | STICKY)) == WRITABLE_BY_ALL;
    }

    private void removeAbandoned(Path parent) throws IOException {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*")) {
            for (Path folder : folders) {
                try {
                    if (!folder.equals(path) && isAbandoned(folder)) {
                        Folders.delete(folder, owner, LOCK);
                    }
                } catch (IOException | UncheckedIOException | OverlappingFileLockException notOurs) {
                    // Another user's, a running server's, or being removed by a server that starts beside this one.
                }
            }
        }
    }

    private boolean isAbandoned(Path folder) throws IOException {
        if (!Folders.isOwnedBy(folder, owner)) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
            return channel.tryLock() != null;
        }
    }
}
