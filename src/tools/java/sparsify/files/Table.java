package sparsify.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A text file of rows, as people save them: in any usual encoding, with any usual separator, and with comments. */
public final class Table {
    private static final Pattern COMMENT = Pattern.compile("(?m)^[ \\t]*[#%].*");
    /** Excel's way to name the separator, in a line of its own. */
    private static final Pattern DECLARED = Pattern.compile("(?i)\\A\"?sep=(.)\"?(?=\\R)");

    private static final String MATRIX_MARKET = "%%MatrixMarket";

    final Separator separator;
    private final Text text;
    private final String body;
    private final List<Row> first;

    public Table(Path file, Hints hints) {
        text = Text.of(file, hints);
        Matcher declared = DECLARED.matcher(text.content());
        String named = declared.find() ? declared.group(1) : "";
        // Lines are emptied and not removed, so that the others keep their numbers.
        String plain = COMMENT.matcher(declared.replaceFirst("")).replaceAll("");
        body = text.content().startsWith(MATRIX_MARKET) ? plain.replaceFirst("\\S.*", "") : plain;
        separator = Stream.of(Separator.values())
                .filter(candidate -> named.indexOf(candidate.character) == 0)
                .findFirst()
                .orElseGet(() -> Separator.of(body));
        first = separator.sample(body);
        if (first.isEmpty()) {
            forEach(row -> {
                throw Unreadable.at(row.line(), "has no separator that the other lines share. Use commas in all.");
            });
            throw new Unreadable("The file has no rows. Each must be a source, a target and maybe a weight.");
        }
    }

    /** Some rows from the start; at least one. */
    public List<Row> first() {
        return first;
    }

    public void forEach(Consumer<Row> visitor) {
        separator.scan(body, row -> {
            visitor.accept(row);
            return true;
        });
    }

    /** The comments, each read as if it were a row. */
    List<Row> comments() {
        List<Row> comments = new ArrayList<>();
        long line = 0;
        for (Iterator<String> lines = text.content().lines().iterator(); lines.hasNext(); ) {
            String next = lines.next();
            long number = ++line;
            if (COMMENT.matcher(next).lookingAt()) {
                separator.scan(next.replace("\"", ""), row -> comments.add(new Row(number, row.cells())));
            }
        }
        return comments;
    }

    String how() {
        return text.how() + ", " + separator.name().toLowerCase(Locale.ROOT) + " between the values";
    }
}
