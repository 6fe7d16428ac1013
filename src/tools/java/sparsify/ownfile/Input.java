package sparsify.ownfile;

import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;
import sparsify.files.EdgeFile;
import sparsify.files.Unreadable;
import sparsify.testing.Client;

/** A file that was read, and the graph that it stands for. Its nodes are stored as (:Node {name, number}). */
interface Input {
    /** About a batch of parameters that a server takes at once. */
    int VALUES_PER_BATCH = 150_000;

    /** The heap that a server needs to hold a row and to work on it. */
    int HEAP_PER_ROW = 400;

    /** The same for a node of a graph that is not stored, at an eps of 0.3. */
    int HEAP_PER_NODE = 16_000;

    /**
     * What reading found.
     *
     * @param size the counts, in words
     * @param texts further columns for the table of nodes
     */
    record Contents(
            List<String> names,
            Map<String, List<String>> texts,
            String size,
            String how,
            List<String> warnings,
            boolean european,
            long heapBytes) {}

    Contents contents();

    /** The name of its sparsifier, after {@code sparsify.}. */
    String sparsifier();

    /** Stores what the graph is made of. */
    void store(Client db, List<String> nodeIds);

    /**
     * Prints what is worth knowing before the sparsifier runs.
     *
     * @param call runs a procedure on the graph
     */
    default void preview(Function<String, List<Record>> call, PrintStream out) {}

    /** What the kept pairs are a part of, by the sparsifier's summary. */
    String outOf(Record summary);

    /** What the nodes of a community have in common; empty if the file does not tell. */
    default String common(int[] nodes) {
        return "";
    }

    /** What to try if the graph's pairs are too much alike to show its structure, and else nothing. */
    default List<String> advice(boolean faint) {
        return List.of();
    }

    /** Runs a query on each {@code row}, in batches, and returns its first column. */
    static List<String> inBatches(Client db, String query, int count, int valuesPerRow, IntFunction<List<?>> row) {
        int batch = Math.max(1, VALUES_PER_BATCH / valuesPerRow);
        return IntStream.iterate(0, first -> first < count, first -> first + batch)
                .mapToObj(first -> IntStream.range(first, Math.min(count, first + batch))
                        .mapToObj(row)
                        .toList())
                .flatMap(rows -> db.run("UNWIND $rows AS row " + query, Map.of("rows", rows)).stream())
                .map(found -> found.get(0).asString())
                .toList();
    }

    /** @param row the element ids of the two ends, and the weight */
    static void link(Client db, String type, int count, IntFunction<List<?>> row) {
        inBatches(
                db,
                "MATCH (a) WHERE elementId(a) = row[0] MATCH (b) WHERE elementId(b) = row[1] CREATE (a)-[:" + type
                        + " {weight: row[2]}]->(b)",
                count,
                3,
                row);
    }

    /** Here the line is still known, which the plugin's refusal could not name. */
    static void requireSigns(EdgeFile rows, Options options) {
        boolean allowed = options.is("negativeWeights", "skip") || options.is("negativeWeights", "absolute");
        for (int row = 0; row < rows.weights().length && !allowed; row++) {
            if (rows.weights()[row] < 0) {
                throw new Unreadable("Line " + rows.lines()[row] + " has the negative weight " + rows.weights()[row]
                        + ". Add -DnegativeWeights=skip, or -DnegativeWeights=absolute if the sign means nothing.");
            }
        }
    }
}
