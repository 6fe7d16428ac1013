package sparsify.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import sparsify.config.ConfigMap;
import sparsify.config.Weighting;
import sparsify.graph.Capacity;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.Resources;

/**
 * The input as distinct edges between numbered nodes, on the executors. Neither the numbers nor the parts depend on
 * the order of the rows or on the cluster, and so the result does not.
 *
 * <p>Nodes are dealt into some groups, and a part has the edges between two of them. It then meets few of the nodes,
 * which keeps its sums small.
 */
record EdgeTable(NodeIds ids, JavaRDD<EdgeBuffer> parts, Chunk.Tally tally) {
    private static final int LEAST_GROUPS = 2;
    private static final int MOST_GROUPS = 32;
    private static final int BYTES_PER_ID = 160;

    /** @param config what the weighting is read from, on the executors too */
    static EdgeTable read(
            EdgeRows input, HashMap<String, Object> config, Merging merging, int rowsPerPart, DriverHost driver) {
        driver.job().phase("reading");
        JavaRDD<Chunk> chunks = driver.cached(
                        input.rows()
                                .mapPartitions(some -> Chunk.of(some, Weighting.ofArguments(new ConfigMap(config))))
                                .map(Parcel::new),
                        StorageLevel.DISK_ONLY())
                .map(Parcel::open);
        driver.startPass();
        Chunk.Tally tally = chunks.map(chunk -> chunk.tally).fold(new Chunk.Tally(), Chunk.Tally::plus);
        tally.requireNoFault();
        driver.startPass();
        List<Object> spellings =
                chunks.flatMap(chunk -> chunk.whole().ids.iterator()).distinct().collect();
        Capacity.requireRoom(spellings.size(), Graph.MAX_NODES, "nodes");
        driver.job()
                .keepHeap(
                        spellings.stream()
                                .mapToLong(id -> BYTES_PER_ID + (id instanceof String text ? 4L * text.length() : 0))
                                .sum(),
                        "the ids");
        NodeIds ids = NodeIds.of(spellings, input.textIds());
        Broadcast<Packed<Object[]>> shared = driver.shared(ids.ascending());
        int groups = (int)
                Math.max(LEAST_GROUPS, Math.min(MOST_GROUPS, Math.ceil(Math.sqrt(2.0 * tally.edgeRows / rowsPerPart))));
        int nodeCount = ids.ascending().length;
        JavaRDD<EdgeBuffer> parts = chunks.flatMapToPair(
                        chunk -> deal(chunk.whole(), shared.value().get(), groups))
                // Java cannot tell two serialized references to one method apart, so these are lambdas.
                .mapValues(edges -> new Parcel<>(edges))
                .partitionBy(new HashPartitioner(groups * (groups + 1) / 2))
                .values()
                .map(parcel -> parcel.open())
                .mapPartitions(dealt -> merge(dealt, nodeCount, merging));
        return new EdgeTable(ids, driver.cached(parts, StorageLevel.MEMORY_AND_DISK()), tally);
    }

    private static Iterator<Tuple2<Integer, EdgeBuffer>> deal(Chunk chunk, Object[] ids, int groups) {
        int[] numbers =
                chunk.ids.stream().mapToInt(id -> NodeIds.numberOf(id, ids)).toArray();
        List<EdgeBuffer> parts = Stream.generate(() -> new EdgeBuffer(0))
                .limit(groups * (groups + 1L) / 2)
                .toList();
        for (int edge = 0; edge < chunk.edges.size(); edge++) {
            int u = numbers[chunk.edges.source(edge)];
            int v = numbers[chunk.edges.target(edge)];
            int later = Math.max(u % groups, v % groups);
            parts.get(later * (later + 1) / 2 + Math.min(u % groups, v % groups))
                    .add(u, v, chunk.edges.weight(edge));
        }
        return IntStream.range(0, parts.size())
                .filter(part -> parts.get(part).size() > 0)
                .mapToObj(part -> new Tuple2<>(part, parts.get(part).trimmed()))
                .iterator();
    }

    /** In batches, so that a part that Spark keeps on disk is read bit by bit. */
    private static Iterator<EdgeBuffer> merge(Iterator<EdgeBuffer> dealt, int nodeCount, Merging merging) {
        List<EdgeBuffer> rows = new ArrayList<>();
        dealt.forEachRemaining(rows::add);
        Graph graph = EdgeBuffer.toGraph(nodeCount, rows, merging, new Job(Host.NONE, Resources.shared(), 1));
        return IntStream.iterate(0, first -> first < graph.edgeCount(), first -> first + SparkGraph.BATCH)
                .mapToObj(first -> EdgeBuffer.of(graph, first, SparkGraph.BATCH))
                .iterator();
    }
}
