package sparsify.job;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Amounts of memory as people read them. */
public final class Bytes {
    private static final String[] UNITS = {"KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};

    private static final Pattern SIZE = Pattern.compile("(\\d{1,15}(?:\\.\\d+)?)\\s*([kmg]?)(?:i?b)?");

    private Bytes() {}

    /** A size such as 4096, 512m or 2 GiB. */
    public static Optional<Long> parse(String text) {
        Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            return Optional.empty();
        }
        int power = size.group(2).isEmpty() ? 0 : "kmg".indexOf(size.group(2)) + 1;
        return Optional.of((long) (Double.parseDouble(size.group(1)) * Math.pow(1024, power)));
    }

    /** Two amounts, as Graph Data Science shows an estimate. */
    public static String range(long least, long most) {
        return "[" + format(least) + " ... " + format(most) + "]";
    }

    public static String format(long bytes) {
        if (bytes < 1024) {
            return bytes + " B";
        }
        int power = (63 - Long.numberOfLeadingZeros(bytes)) / 10;
        return String.format(Locale.ROOT, "%.1f %s", bytes / Math.pow(1024, power), UNITS[power - 1]);
    }
}
