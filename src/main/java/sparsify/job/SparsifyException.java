package sparsify.job;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A refusal addressed to the user: it names the cause and the remedy.
 *
 * <p>It never has a cause, because Neo4j shows only the root of a chain of exceptions.
 */
public class SparsifyException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SparsifyException(String message) {
        super(message, null);
    }

    /** Formats numbers the same way in every locale. */
    public static SparsifyException of(String format, @Nullable Object... arguments) {
        return new SparsifyException(String.format(Locale.ROOT, format, arguments));
    }

    /** Other calls hold what this one needs, so a host may have it run again. */
    public static final class Busy extends SparsifyException {
        private static final long serialVersionUID = 1L;

        Busy(String message) {
            super(message);
        }
    }

    /** A wait was interrupted. Nothing is wrong with the call, so a host may have it run again. */
    public static final class Interrupted extends SparsifyException {
        private static final long serialVersionUID = 1L;

        Interrupted() {
            super("The call was interrupted while it waited for its turn. Run it again.");
        }
    }
}
