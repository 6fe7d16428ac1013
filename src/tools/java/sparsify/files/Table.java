package sparsify.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparsify.config.IdText;

/** A text file of rows, as people save them: in any usual encoding, with any usual separator, and with comments. */
public final class Table {
    /** A comment, or a value in quotes, within which no comment starts. */
    private static final Pattern PART =
            Pattern.compile("(?m)(?<comment>^[ \\t]*+[#%].*)|(?<![^\\s,;|])\"(?:[^\"]++|\"\")*+\"");
    /** Excel's way to name the separator, in a line of its own. */
    private static final Pattern DECLARED = Pattern.compile("(?i)\\A\"?sep=(.)\"?(?=\\R)");

    private static final String MATRIX_MARKET = "%%MatrixMarket";

    final Separator separator;
    private final Text text;
    private final String body;
    private final List<Row> first;
    private final List<Row> comments = new ArrayList<>();
    private String respelled = "";

    /** With the separator that suits an edge list. */
    public Table(Path file, Hints hints) {
        this(file, hints, Roles.EDGES::fitness);
    }

    /** @param fitness of a separator, by the first rows that it gives: 0 if they are not what is expected */
    Table(Path file, Hints hints, ToDoubleBiFunction<Separator, List<Row>> fitness) {
        text = Text.of(file, hints);
        Matcher declared = DECLARED.matcher(text.content());
        String named = declared.find() ? declared.group(1) : "";
        List<Row> commentLines = new ArrayList<>();
        String plain = withoutComments(declared.replaceFirst(""), commentLines);
        body = text.content().startsWith(MATRIX_MARKET) ? plain.replaceFirst("\\S.*", "") : plain;
        separator = Stream.of(Separator.values())
                .filter(candidate -> named.indexOf(candidate.character) == 0)
                .findFirst()
                .orElseGet(() -> Separator.of(body, fitness));
        commentLines.forEach(comment -> separator.scan(
                comment.cell(0).replace("\"", ""), row -> comments.add(new Row(comment.line(), row.cells()))));
        first = separator.sample(body);
        if (first.isEmpty()) {
            forEach(row -> {
                throw Unreadable.at(row.line(), "has no separator that the other lines share. Use commas in all.");
            });
            throw new Unreadable("The file has no rows. Check that it is the right one.");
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
        return comments;
    }

    /** A node may be called #java. Only a space after the sign tells a comment from a row that starts so. */
    static void requirePlainComment(Row comment, String row) {
        if (comment.cell(0).matches("[#%][^\\s#%].*")) {
            throw Unreadable.at(
                    comment.line(),
                    "starts with '%s', and may be %s or a comment. Put that name in quotes, or a space after its first sign.",
                    comment.cell(0),
                    row);
        }
    }

    /** The name in a cell, which for an integer is the same in each way that tools spell it. */
    String name(String cell) {
        String pointed = separator == Separator.COMMAS ? cell : IdText.withDecimalPoint(cell);
        String name = IdText.withoutExponent(IdText.withoutDecimals(pointed));
        if (respelled.isEmpty() && !name.equals(cell)) {
            respelled = "ids such as " + cell + " taken as " + name;
        }
        return name;
    }

    /** Whether it has semicolons and no decimal points, as spreadsheets in much of Europe save. */
    boolean isEuropean(Decimals.Numbers numbers) {
        return separator == Separator.SEMICOLONS && (numbers.withCommas() || !numbers.hasPoints());
    }

    /**
     * How the file was read, in words.
     *
     * @param leading the rows that were passed over
     */
    String how(Decimals.Numbers numbers, String columns, List<Row> leading) {
        return Stream.of(
                        text.how() + ", " + separator.name().toLowerCase(Locale.ROOT) + " between the values"
                                + (numbers.withCommas() ? ", decimal commas" : ""),
                        columns,
                        leading.isEmpty()
                                ? ""
                                : leading.stream()
                                        .map(row -> String.valueOf(row.line()))
                                        .collect(Collectors.joining(" and ", "title or header in line ", "")),
                        respelled,
                        comments.isEmpty() ? "" : "lines of comment: " + comments.size())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    /** Lines are emptied and not removed, so that the others keep their numbers. */
    private static String withoutComments(String content, List<Row> found) {
        StringBuilder plain = new StringBuilder();
        int copied = 0;
        long line = 1;
        for (Matcher part = PART.matcher(content); part.find(); ) {
            if (part.group("comment") != null) {
                String between = content.substring(copied, part.start());
                line += between.lines().count();
                found.add(new Row(line, List.of(part.group())));
                plain.append(between);
                copied = part.end();
            }
        }
        return found.isEmpty()
                ? content
                : plain.append(content, copied, content.length()).toString();
    }
}
