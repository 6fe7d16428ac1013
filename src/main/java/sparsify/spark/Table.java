package sparsify.spark;

import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import sparsify.config.GoalKeys;
import sparsify.engine.Sparsification;
import sparsify.graph.Capacity;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.report.Facts;
import sparsify.whole.WholeGraph;

/** The job's input once it has been read: numbered nodes in the driver, and their edges on the executors. */
interface Table {
    int BYTES_PER_ID = 160;

    enum Kind {
        EDGES,
        VECTORS
    }

    /** The keys of one kind of table, and the way from its rows to a graph. */
    interface Reader {
        GoalKeys goal();

        Columns columns();

        Table read(InputRows input, Sizes sizes, DriverHost driver);
    }

    NodeIds ids();

    Parts parts();

    /** What a {@code keepRatio} is a share of. */
    long rowCount();

    List<String> warnings(WholeGraph whole, Sparsification result, Job job);

    /** @param facts those for a count of the input */
    Map<String, Object> summary(LongFunction<Facts> facts, long edgeCount);

    /** A kept edge's weight as it is written. */
    default double weightOf(double strength) {
        return strength;
    }

    /** Numbers the nodes, and accounts for the heap of their ids. No spelling may come twice. */
    static NodeIds ids(List<Object> spellings, InputRows input, DriverHost driver) {
        Capacity.requireRoom(spellings.size(), Graph.MAX_NODES, "nodes");
        driver.job()
                .keepHeap(
                        spellings.stream()
                                .mapToLong(id -> BYTES_PER_ID + (id instanceof String text ? 4L * text.length() : 0))
                                .sum(),
                        "the ids");
        return NodeIds.of(spellings, input.textIds());
    }
}
