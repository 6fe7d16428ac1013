package sparsify.linalg.dense;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.util.Comparator;
import java.util.stream.Stream;

/** Deletes a folder whose name another user may point elsewhere at any moment. */
final class Folders {
    private Folders() {}

    /**
     * Where the system allows, it goes by open handles and not by names, so that a link cannot lead it to other files.
     *
     * @param marker a file that the folder must have. It goes last, so one that is emptied only in part still has it
     */
    static void delete(Path folder, UserPrincipal owner, String marker) throws IOException {
        Path last = folder.getFileSystem().getPath(marker);
        try (DirectoryStream<Path> parent = Files.newDirectoryStream(folder.resolveSibling("."))) {
            if (parent instanceof SecureDirectoryStream<Path> handle) {
                deleteByHandle(handle, folder.getFileName(), owner, last);
            } else if (isMarked(folder, owner, last)) {
                deleteByName(folder, folder.resolve(last));
            }
        }
    }

    /** Whether it is a folder of this owner's, and no link to one. */
    static boolean isOwnedBy(Path folder, UserPrincipal owner) throws IOException {
        return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                && Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(owner);
    }

    private static void deleteByHandle(SecureDirectoryStream<Path> parent, Path name, UserPrincipal owner, Path marker)
            throws IOException {
        try (SecureDirectoryStream<Path> folder = parent.newDirectoryStream(name, LinkOption.NOFOLLOW_LINKS)) {
            if (!folder.getFileAttributeView(FileOwnerAttributeView.class)
                            .getOwner()
                            .equals(owner)
                    || isFolder(folder, marker)) {
                return;
            }
            for (Path entry : folder) {
                if (!entry.endsWith(marker)) {
                    deleteEntry(folder, entry.getFileName());
                }
            }
            folder.deleteFile(marker);
        }
        parent.deleteDirectory(name);
    }

    private static void deleteEntry(SecureDirectoryStream<Path> parent, Path name) throws IOException {
        if (!isFolder(parent, name)) {
            parent.deleteFile(name);
            return;
        }
        try (SecureDirectoryStream<Path> folder = parent.newDirectoryStream(name, LinkOption.NOFOLLOW_LINKS)) {
            for (Path entry : folder) {
                deleteEntry(folder, entry.getFileName());
            }
        }
        parent.deleteDirectory(name);
    }

    /** Throws if there is no such entry. */
    private static boolean isFolder(SecureDirectoryStream<Path> parent, Path name) throws IOException {
        return parent.getFileAttributeView(name, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                .readAttributes()
                .isDirectory();
    }

    private static boolean isMarked(Path folder, UserPrincipal owner, Path marker) throws IOException {
        return isOwnedBy(folder, owner) && Files.isRegularFile(folder.resolve(marker), LinkOption.NOFOLLOW_LINKS);
    }

    private static void deleteByName(Path folder, Path marker) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                if (!file.equals(folder) && !file.equals(marker)) {
                    Files.delete(file);
                }
            }
        }
        Files.delete(marker);
        Files.delete(folder);
    }
}
