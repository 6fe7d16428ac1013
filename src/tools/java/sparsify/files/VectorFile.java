package sparsify.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sparsify.config.NumberTexts;

/**
 * A table of vectors, row for row.
 *
 * @param names all different
 * @param vectors of one length, with NaN for a missing value; or empty where all are missing
 * @param texts the other columns, by their headers
 * @param lines where each row stood
 * @param european whether it has semicolons and no decimal points
 * @param how how the file was read, in lines of words
 * @param warnings signs that it was not meant as it was read
 */
public record VectorFile(
        List<String> names,
        List<double[]> vectors,
        Map<String, List<String>> texts,
        List<Long> lines,
        boolean european,
        String how,
        List<String> warnings) {

    /** @throws Unreadable where it would have to guess */
    public static VectorFile read(Path file, Hints hints) {
        return new Reading(new Table(file, hints, VectorColumns::fitness), hints).finish();
    }

    public int dimension() {
        return vectors.stream().mapToInt(vector -> vector.length).max().orElse(0);
    }

    private static final class Reading {
        /** What Python prints around a list, and NumPy around each of its numbers. */
        private static final Pattern WRAPPED_LIST = Pattern.compile("(?s)(?:array|tensor)\\((\\[.*\\]).*\\)");

        private static final Pattern WRAPPED_NUMBER = Pattern.compile("np\\.\\w+\\(([^()]*)\\)");

        /** A column with more of the vectors' squared length decides their similarity alone. */
        private static final double DOMINANT = 0.95;

        /** Fewer rows may add up to the next by chance. */
        private static final int LEAST_SUMMED = 4;

        private final Table table;
        private final VectorColumns columns;
        private final Decimals decimals;
        private final List<Row> leading = new ArrayList<>();
        private final List<String> names = new ArrayList<>();
        private final Set<String> taken = new HashSet<>();
        private final List<double[]> vectors = new ArrayList<>();
        private final Map<Integer, List<String>> texts = new LinkedHashMap<>();
        private final List<Long> lines = new ArrayList<>();
        private int renamed;

        Reading(Table table, Hints hints) {
            this.table = table;
            columns = VectorColumns.of(table, hints);
            decimals = new Decimals(hints, "value");
            columns.texts().forEach(column -> texts.put(column, new ArrayList<>()));
            table.comments().stream()
                    .filter(comment -> comment.line() > columns.header().line() && columns.fits(comment))
                    .forEach(comment -> Table.requirePlainComment(comment, "a vector"));
            table.forEach(this::add);
        }

        VectorFile finish() {
            Decimals.Numbers numbers = decimals.finish();
            int length = columns.coordinates().size();
            for (int row = 0; !columns.isList() && row < names.size(); row++) {
                double[] vector = Arrays.copyOfRange(numbers.values(), row * length, (row + 1) * length);
                vectors.add(Arrays.stream(vector).allMatch(Double::isNaN) ? new double[0] : vector);
            }
            requireOneLength();
            requireNoTotal();
            Map<String, List<String>> named = new LinkedHashMap<>();
            texts.forEach((column, values) -> {
                String header = columns.header().cell(column);
                named.put(header.isEmpty() || named.containsKey(header) ? "column " + (column + 1) : header, values);
            });
            List<String> warnings = new ArrayList<>();
            if (renamed > 0) {
                warnings.add(
                        "Names that are missing or repeat have their line added, to tell them apart: " + renamed + ".");
            }
            dominantColumn()
                    .ifPresent(
                            column -> warnings.add(
                                    "The numbers in " + columns.title(column)
                                            + " are so much greater than the others that they decide alone. If they are no coordinate, leave them out with -Dcolumns; if they are, bring the columns to one scale."));
            return new VectorFile(
                    names,
                    vectors,
                    named,
                    lines,
                    table.isEuropean(numbers) && !columns.isList(),
                    table.how(numbers, columns.how(), leading),
                    warnings);
        }

        private void add(Row row) {
            // Files that were joined repeat their header.
            if (row.line() <= columns.header().line()
                    || (row.cells().equals(columns.header().cells())
                            && !row.cells().stream().allMatch(Decimals::isNumber))) {
                leading.add(row);
                return;
            }
            if (row.size() > columns.width()) {
                throw Unreadable.at(
                        row.line(),
                        "has %d values, where %d are expected. Put a name or a number with a separator in it in quotes, and give all vectors one length.",
                        row.size(),
                        columns.width());
            }
            if (columns.isList()) {
                vectors.add(list(row));
            } else {
                for (int column : columns.coordinates()) {
                    if (VectorColumns.isGap(row.cell(column))) {
                        decimals.addGap();
                    } else {
                        decimals.add(row.cell(column), row.line(), table.separator == Separator.SEMICOLONS);
                    }
                }
            }
            names.add(name(row));
            lines.add(row.line());
            texts.forEach((column, values) -> values.add(row.cell(column)));
        }

        private String name(Row row) {
            String name = columns.name() == Columns.ABSENT
                    ? String.valueOf(names.size() + 1)
                    : table.name(row.cell(columns.name()));
            if (!name.isEmpty() && taken.add(name)) {
                return name;
            }
            renamed++;
            return (name + " (line " + row.line() + ")").strip();
        }

        private double[] list(Row row) {
            String cell = row.cell(columns.coordinates().get(0));
            if (cell.contains("...")) {
                throw Unreadable.at(
                        row.line(),
                        "has a list that was cut short with '...', as NumPy prints a long array. Convert the arrays with tolist() before you write them.");
            }
            String plain = WRAPPED_NUMBER
                    .matcher(WRAPPED_LIST.matcher(cell).replaceFirst("$1"))
                    .replaceAll("$1");
            return NumberTexts.read(plain)
                    .filter(vector -> Arrays.stream(vector).noneMatch(Double::isInfinite))
                    .orElseThrow(() -> Unreadable.at(
                            row.line(),
                            "has no list of finite numbers in %s. Write it as \"[0.1, 0.2]\".",
                            columns.title(columns.coordinates().get(0))));
        }

        private void requireOneLength() {
            int[] present = IntStream.range(0, vectors.size())
                    .filter(row -> vectors.get(row).length > 0)
                    .toArray();
            for (int row : present) {
                if (vectors.get(row).length != vectors.get(present[0]).length) {
                    throw Unreadable.at(
                            lines.get(row),
                            "has %d numbers, and line %d has %d. Give all vectors one length.",
                            vectors.get(row).length,
                            lines.get(present[0]),
                            vectors.get(present[0]).length);
                }
            }
        }

        private void requireNoTotal() {
            int last = vectors.size() - 1;
            double[] sums = new double[vectors.get(last).length];
            for (double[] vector : vectors.subList(0, last)) {
                for (int j = 0; j < Math.min(vector.length, sums.length); j++) {
                    sums[j] += vector[j];
                }
            }
            double[] total = vectors.get(last);
            if (last >= LEAST_SUMMED
                    && Arrays.stream(total).anyMatch(value -> value != 0)
                    && IntStream.range(0, sums.length)
                            .allMatch(j -> Math.abs(sums[j] - total[j]) <= 1e-3 * Math.abs(total[j]))) {
                throw Unreadable.at(
                        lines.get(last), "is the total of the other lines. Remove it, or put # and a space before it.");
            }
        }

        private Optional<Integer> dominantColumn() {
            double[] squares = new double[columns.coordinates().size()];
            if (squares.length < 3) {
                return Optional.empty();
            }
            for (double[] vector : vectors) {
                for (int j = 0; j < vector.length; j++) {
                    squares[j] += Double.isNaN(vector[j]) ? 0 : vector[j] * vector[j];
                }
            }
            double total = Arrays.stream(squares).sum();
            return IntStream.range(0, squares.length)
                    .filter(j -> squares[j] > DOMINANT * total)
                    .mapToObj(columns.coordinates()::get)
                    .findFirst();
        }
    }
}
