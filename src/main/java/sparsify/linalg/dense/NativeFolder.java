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
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * A folder for unpacked libraries that only this user can enter. The process holds a lock in it for life, so the next
 * start can tell the folders of killed servers from those of running ones, and remove them.
 */
final class NativeFolder implements AutoCloseable {
    private static final String PREFIX = "neo4j-sparsify-";
    private static final String LOCK = "owner.lock";
    private static final int WRITABLE_BY_ALL = 0b10;
    private static final int STICKY = 0b10_0000_0000;

    private final Path path;
    private final FileChannel lock;

    private NativeFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    static NativeFolder create(Path parent) throws IOException {
        Files.createDirectories(parent);
        if (parent.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            int mode = (Integer) Files.getAttribute(parent, "unix:mode");
            if ((mode & WRITABLE_BY_ALL) != 0 && (mode & STICKY) == 0) {
                throw new IOException("any user could replace files in " + parent + ", which lacks the sticky bit");
            }
        }
        Path path = Files.createTempDirectory(parent, PREFIX);
        // The lock gets its name only once it is held, or a server starting beside this one could take it.
        Path pending = path.resolve(LOCK + ".new");
        FileChannel lock = FileChannel.open(pending, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        lock.lock();
        Files.move(pending, path.resolve(LOCK));
        removeAbandoned(parent, path);
        return new NativeFolder(path, lock);
    }

    Path path() {
        return path;
    }

    @Override
    public void close() {
        try (lock) {
            delete(path);
        } catch (IOException | UncheckedIOException inUse) {
            // Windows keeps loaded libraries; the next start removes them.
        }
    }

    private static void removeAbandoned(Path parent, Path own) throws IOException {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*")) {
            for (Path folder : folders) {
                try {
                    if (!folder.equals(own) && isAbandoned(folder, own)) {
                        delete(folder);
                    }
                } catch (IOException | UncheckedIOException | OverlappingFileLockException notOurs) {
                    // Another user's, a running server's, or being removed by a server that starts beside this one.
                }
            }
        }
    }

    private static boolean isAbandoned(Path folder, Path own) throws IOException {
        if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                || !Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(own))) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
            return channel.tryLock() != null;
        }
    }

    /** The lock goes last: a folder that could be emptied only in part must still be recognised. */
    private static void delete(Path folder) throws IOException {
        Path lockFile = folder.resolve(LOCK);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                if (!file.equals(folder) && !file.equals(lockFile)) {
                    Files.delete(file);
                }
            }
        }
        Files.delete(lockFile);
        Files.delete(folder);
    }
}
