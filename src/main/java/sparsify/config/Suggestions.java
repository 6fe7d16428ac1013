package sparsify.config;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a user may have meant. A name that is far from all gets none: a wrong hint misleads. */
public final class Suggestions {
    private static final int MOST_EDITS = 3;
    private static final int LETTERS_PER_EDIT = 4;
    private static final int LEAST_PREFIX = 4;
    private static final int FAR = Integer.MAX_VALUE;

    /** With a threshold it gives −1 beyond it, in time that is linear in the names. */
    private static final LevenshteinDistance EDITS = new LevenshteinDistance(MOST_EDITS);

    private Suggestions() {}

    /** A sentence, after a space, that offers a known name if one is near. */
    public static Optional<String> near(String name, Collection<String> known) {
        String wanted = plain(name);
        return known.stream()
                .filter(candidate -> distance(wanted, plain(candidate)) != FAR)
                .min(Comparator.<String>comparingInt(candidate -> distance(wanted, plain(candidate)))
                        .thenComparing(Comparator.naturalOrder()))
                .map(Suggestions::offer);
    }

    static String offer(String name) {
        return " Did you mean " + Names.show(name) + "?";
    }

    /** Without what differs between conventions: ACTED_IN and actedIn are one name. */
    static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s\\h_-]", "");
    }

    private static int distance(String a, String b) {
        String longer = a.length() >= b.length() ? a : b;
        String shorter = a.length() >= b.length() ? b : a;
        int edits = EDITS.apply(a, b);
        if (edits == 2 && Arrays.equals(letters(a), letters(b))) {
            // Two letters that changed places are one slip.
            edits = 1;
        }
        if (edits >= 0 && edits < longer.length() && edits <= Math.max(1, longer.length() / LETTERS_PER_EDIT)) {
            return edits;
        }
        boolean cutShort =
                shorter.length() >= Math.max(LEAST_PREFIX, longer.length() / 2) && longer.startsWith(shorter);
        return cutShort ? MOST_EDITS + longer.length() - shorter.length() : FAR;
    }

    private static int[] letters(String name) {
        return name.chars().sorted().toArray();
    }
}
