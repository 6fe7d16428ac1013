package sparsify.ownfile;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;
import sparsify.files.Unreadable;
import sparsify.files.VectorFile;
import sparsify.linalg.sparse.Vectors;
import sparsify.source.similarity.Bandwidth;
import sparsify.testing.Client;

/** A table of vectors, stored in the property {@code vector}. */
final class VectorInput implements Input {
    static final Map<String, Object> SELECTION =
            Map.of("graph", "similarity", "nodeLabels", "Node", "nodeProperty", "vector");

    /** Stored, read and prepared for the metric. */
    private static final int HEAP_PER_NUMBER = 40;

    /** Pairs are much alike if the median one weighs over this share of one among the nearest. */
    private static final double ALIKE = 0.5;

    /** The share of the pairs that count as the nearest, and that a suggested cutoff leaves. */
    private static final double NEAREST = 0.05;

    /** A longer wait is announced. */
    private static final double PATIENCE_SECONDS = 20;

    private final Options options;
    private final VectorFile file;

    VectorInput(Options options) {
        this.options = options;
        file = VectorFile.read(options.input(), options.hints());
        for (int row = 0; row < file.vectors().size(); row++) {
            double[] vector = file.vectors().get(row);
            if (vector.length == 0 && !options.is("missingVectors", "skip")) {
                throw new Unreadable("Line " + file.lines().get(row)
                        + " has no vector. Complete it, put # before it, or add -DmissingVectors=skip.");
            }
            if (Arrays.stream(vector).anyMatch(Double::isNaN) && !options.is("missingValues", "pairwise")) {
                throw new Unreadable(
                        "Line " + file.lines().get(row)
                                + " lacks some of its numbers. Complete it, put # before it, or add -Dmetric=pearson -DmissingValues=pairwise.");
            }
        }
    }

    @Override
    public Contents contents() {
        return new Contents(
                file.names(),
                file.texts(),
                "%,d vectors of %,d numbers".formatted(file.names().size(), file.dimension()),
                file.how(),
                file.warnings(),
                file.european(),
                file.names().size() * (HEAP_PER_NODE + (long) HEAP_PER_NUMBER * file.dimension()));
    }

    @Override
    public String sparsifier() {
        return "similarity";
    }

    @Override
    public void preview(Function<String, List<Record>> call, PrintStream out) {
        double seconds =
                call.apply("similarity.estimate").get(0).get("pairSeconds").asDouble();
        if (seconds > PATIENCE_SECONDS) {
            out.printf(
                    "%nThe sparsifier runs twice, and will compare pairs for about %.0f s each time. A -Dcutoff makes that quicker.%n",
                    seconds);
        }
    }

    @Override
    public String outOf(Record summary) {
        return "of %,d pairs".formatted(summary.get("pairCount").asLong());
    }

    @Override
    public void store(Client db, List<String> nodeIds) {
        Input.inBatches(
                db,
                "MATCH (node) WHERE elementId(node) = row[0] SET node.vector = row[1]",
                nodeIds.size(),
                3 + file.dimension(),
                node -> List.of(nodeIds.get(node), file.vectors().get(node)));
    }

    /** The commonest value of the first column whose values repeat, as classes do. */
    @Override
    public String common(int[] nodes) {
        return file.texts().entrySet().stream()
                .filter(column -> 2 * column.getValue().stream().distinct().count()
                        <= file.names().size())
                .findFirst()
                .map(column -> {
                    Map.Entry<String, Long> most = Arrays.stream(nodes)
                            .mapToObj(column.getValue()::get)
                            .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()))
                            .entrySet()
                            .stream()
                            .max(Map.Entry.comparingByValue())
                            .orElseThrow();
                    return "%d%% have %s '%s'"
                            .formatted(
                                    100 * most.getValue() / nodes.length,
                                    Findings.shortened(column.getKey()),
                                    Findings.shortened(most.getKey()));
                })
                .orElse("");
    }

    /** Judged by the cosines of some pairs, if the options leave the plain cosine in force. */
    @Override
    public List<String> advice(boolean faint) {
        if ((options.has("metric") && !options.is("metric", "cosine"))
                || options.has("similarityCutoff")
                || options.has("power")) {
            return List.of();
        }
        int[] ends = Bandwidth.sample(file.vectors().size());
        double[] cosines = IntStream.range(0, ends.length / 2)
                .filter(pair -> ends[2 * pair] != ends[2 * pair + 1])
                .mapToDouble(pair -> cosine(
                        file.vectors().get(ends[2 * pair]), file.vectors().get(ends[2 * pair + 1])))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (cosines.length == 0) {
            return List.of();
        }
        double median = cosines[cosines.length / 2];
        double near = cosines[(int) ((1 - NEAREST) * cosines.length)];
        if (near <= 0 || (median <= ALIKE * near && !faint)) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "The default metric, the cosine, leaves nearly all pairs alike: half of them are above %.2f. Try -Dmetric=gaussian, or -Dcutoff=%s, which leaves about the nearest %.0f%% of the pairs.",
                median,
                // Two digits of its distance from 1, so that 0.9993 does not become 1.
                BigDecimal.ONE
                        .subtract(new BigDecimal(Math.max(1e-9, 1 - near), new MathContext(2, RoundingMode.UP)))
                        .toPlainString(),
                100 * NEAREST));
    }

    /** NaN if either is missing or has no direction. */
    private static double cosine(double[] x, double[] y) {
        return x.length == y.length ? Vectors.dot(x, y) / Math.sqrt(Vectors.dot(x, x) * Vectors.dot(y, y)) : Double.NaN;
    }
}
