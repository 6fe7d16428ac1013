package sparsify.job;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A refusal addressed to the user: it names the cause and the remedy.
 *
 * <p>It never has a cause, because Neo4j shows only the root of a chain of exceptions.
 */
public final class SparsifyException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SparsifyException(String message) {
        super(message, null);
    }

    /** Formats numbers the same way in every locale. */
    public static SparsifyException of(String format, @Nullable Object... arguments) {
        return new SparsifyException(String.format(Locale.ROOT, format, arguments));
    }
}
