package sparsify.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;
import sparsify.config.ConfigMap;
import sparsify.config.GoalKeys;
import sparsify.config.Weighting;
import sparsify.engine.Sparsification;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.Resources;
import sparsify.report.Facts;
import sparsify.report.Warnings;
import sparsify.whole.WholeGraph;

/**
 * The input as distinct edges between numbered nodes, on the executors. Neither the numbers nor the parts depend on
 * the order of the rows or on the cluster, and so the result does not.
 */
record EdgeTable(Reader reader, NodeIds ids, Parts parts, Chunk.Tally tally) implements Table {
    /** The keys of {@code sparsify.aggregate}, and the names of the columns. */
    static final class Reader implements Table.Reader {
        private final HashMap<String, Object> given;
        private final GoalKeys goal;
        private final Weighting weighting;
        private final Columns columns;

        /** @param given what the config was made of, from which the executors read the weighting too */
        Reader(ConfigMap config, HashMap<String, Object> given) {
            this.given = given;
            goal = GoalKeys.measured(config);
            weighting = Weighting.ofArguments(config);
            columns = new EdgeColumns(config, weighting.defaultWeight().isPresent());
        }

        @Override
        public GoalKeys goal() {
            return goal;
        }

        @Override
        public Columns columns() {
            return columns;
        }

        @Override
        public Table read(InputRows input, Sizes sizes, DriverHost driver) {
            HashMap<String, Object> keys = given;
            Chunk.Read<EdgeChunk> read = Chunk.Read.of(input, () -> new EdgeChunk(keys), driver);
            driver.startPass();
            NodeIds ids = Table.ids(
                    read.chunks()
                            .flatMap(chunk -> chunk.ids.iterator())
                            .distinct()
                            .collect(),
                    input,
                    driver);
            Broadcast<Packed<Object[]>> shared = driver.shared(ids.ascending());
            int groups = Parts.groupCount(read.tally().rows, sizes.edgesPerPart());
            int nodeCount = ids.ascending().length;
            Merging merging = weighting.merging();
            JavaRDD<EdgeBuffer> edges = read.chunks()
                    .flatMapToPair(chunk -> deal(chunk, shared.value().get(), groups))
                    // Java cannot tell two serialized references to one method apart, so these are lambdas.
                    .mapValues(some -> new Parcel<>(some))
                    .partitionBy(new HashPartitioner(groups * (groups + 1) / 2))
                    .values()
                    .map(parcel -> parcel.open())
                    .mapPartitions(dealt -> merge(dealt, nodeCount, merging));
            return new EdgeTable(this, ids, Parts.listed(edges, read.tally().rows, 0, driver), read.tally());
        }
    }

    @Override
    public long rowCount() {
        return tally.rows + tally.skipped.count();
    }

    @Override
    public List<String> warnings(WholeGraph whole, Sparsification result, Job job) {
        List<String> warnings =
                new ArrayList<>(tally.skipped.warnings(tally.rows - whole.edgeCount(job), reader.weighting));
        warnings.addAll(Warnings.onResult(reader.goal, result, whole.edgeCount(job)));
        return warnings;
    }

    @Override
    public Map<String, Object> summary(LongFunction<Facts> facts, long edgeCount) {
        return facts.apply(rowCount()).toMap();
    }

    @Override
    public double weightOf(double strength) {
        return reader.weighting.fromStrength(strength);
    }

    /** A node's group is the remainder of its number. */
    private static Iterator<Tuple2<Integer, EdgeBuffer>> deal(EdgeChunk chunk, Object[] ids, int groups) {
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
        return IntStream.iterate(0, first -> first < graph.edgeCount(), first -> first + Parts.BATCH)
                .mapToObj(first -> EdgeBuffer.of(graph, first, Parts.BATCH))
                .iterator();
    }
}
