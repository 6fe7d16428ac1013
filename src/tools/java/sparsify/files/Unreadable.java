package sparsify.files;

import java.util.Locale;

/** A file that cannot be read without guessing. The message has the line, the cause and the remedy. */
public final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unreadable(String message) {
        super(message);
    }

    static Unreadable at(long line, String format, Object... arguments) {
        return new Unreadable("Line " + line + " " + String.format(Locale.ROOT, format, arguments));
    }
}
