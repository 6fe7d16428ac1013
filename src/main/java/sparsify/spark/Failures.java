package sparsify.spark;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.hadoop.fs.ChecksumException;
import sparsify.job.SparsifyException;

/** What Spark and Hadoop throw, in words for the user. */
final class Failures {
    /** Only the words of these errors are the same in Spark 3 and 4; their classes and codes are not. */
    private static final Pattern NAMED_FILE =
            Pattern.compile("(?:error while reading file|cannot be converted in file) (\\S+?)\\.?(?:\\s|$)");

    /** No chain of causes is longer unless it is a circle. */
    private static final int MOST_CAUSES = 50;

    private Failures() {}

    /** The refusal that a failure wraps, or one for the file that it could not read. */
    static Optional<SparsifyException> refusal(Throwable failure) {
        List<Throwable> causes = causes(failure);
        return causes.stream()
                .filter(SparsifyException.class::isInstance)
                .map(SparsifyException.class::cast)
                .findFirst()
                .or(() -> causes.stream()
                        .map(cause -> NAMED_FILE.matcher(String.valueOf(cause.getMessage())))
                        .filter(Matcher::find)
                        .findFirst()
                        .map(named -> SparsifyException.of(
                                "The file %s could not be read (%s). Write it anew, with the types of the other files and a compression that Spark reads.",
                                named.group(1), reason(failure))));
    }

    /** Whether another try may succeed, as after a fault of the network and unlike after one in a file's bytes. */
    static boolean mayPass(Throwable failure) {
        Throwable root = root(failure);
        return root instanceof IOException
                && !(root instanceof EOFException || root instanceof ZipException || root instanceof ChecksumException);
    }

    /** The first line of the root cause. */
    static String reason(Throwable failure) {
        Throwable root = root(failure);
        if (root instanceof ClassNotFoundException) {
            return "Spark lacks a library for it: " + root.getMessage();
        }
        return Objects.requireNonNullElse(root.getMessage(), "")
                .lines()
                .findFirst()
                .orElse(root.getClass().getSimpleName());
    }

    private static Throwable root(Throwable failure) {
        List<Throwable> causes = causes(failure);
        return causes.get(causes.size() - 1);
    }

    private static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .toList();
    }
}
