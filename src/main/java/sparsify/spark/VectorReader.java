package sparsify.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import sparsify.config.ConfigMap;
import sparsify.config.GoalKeys;
import sparsify.config.Names;
import sparsify.config.SimilarityKeys;
import sparsify.config.VectorLengths;
import sparsify.job.Job;
import sparsify.job.SparsifyException;
import sparsify.source.similarity.Bandwidth;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.PairPlan;
import sparsify.source.similarity.SimilarityGraph;

/** Reads a table of vectors into groups on the executors. The driver sees only the ids and a sample of the vectors. */
final class VectorReader implements Table.Reader {
    private final ConfigMap config;
    private final HashMap<String, Object> given;
    private final GoalKeys goal;
    private final SimilarityKeys keys;
    private final Columns columns;

    /** @param given what the config was made of, from which the executors read their keys too */
    VectorReader(ConfigMap config, HashMap<String, Object> given) {
        this.config = config;
        this.given = given;
        goal = GoalKeys.ofUnlisted(config);
        keys = SimilarityKeys.ofTable(config);
        columns = new Columns(
                Columns.column(config, "id", Columns.Content.IDS),
                Columns.column(config, "vectors", Columns.Content.VECTORS));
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
        HashMap<String, Object> sent = given;
        Chunk.Read<VectorChunk> read = Chunk.Read.of(input, () -> new VectorChunk(sent), driver);
        driver.startPass();
        admit(read.chunks());
        List<Tuple2<ArrayList<Object>, int[]>> rows = read.chunks()
                .map(chunk -> new Tuple2<>(
                        chunk.ids,
                        chunk.vectors.stream().mapToInt(vector -> vector.length).toArray()))
                .collect();
        NodeIds ids = Table.ids(
                rows.stream().flatMap(some -> some._1().stream()).distinct().toList(), input, driver);
        int[] lengths = lengths(rows, ids.ascending());
        int[] present = IntStream.range(0, lengths.length)
                .filter(node -> lengths[node] > 0)
                .toArray();
        int dimension = present.length == 0 ? 0 : lengths[present[0]];
        long pairCount = present.length * (present.length - 1L) / 2;
        JavaRDD<VectorGroup> groups =
                groups(read.chunks(), ids, Parts.groupCount(pairCount, sizes.pairsPerPart()), driver);
        return new VectorTable(
                keys, ids, read.tally(), pairs(groups, present, dimension, ids.ascending().length, sizes, driver));
    }

    /** Before the driver takes any id. */
    private void admit(JavaRDD<VectorChunk> chunks) {
        long[] shape = chunks.flatMap(chunk -> chunk.vectors.iterator())
                .aggregate(
                        new long[2],
                        (sum, vector) ->
                                new long[] {sum[0] + Math.min(1, vector.length), Math.max(sum[1], vector.length)},
                        (sum, other) -> new long[] {sum[0] + other[0], Math.max(sum[1], other[1])});
        SimilarityGraph.admit(shape[0], shape[1], keys.property().wayOut());
    }

    /** Per node. Refuses an id that has two rows, and vectors of several lengths. */
    private int[] lengths(List<Tuple2<ArrayList<Object>, int[]>> rows, Object[] ids) {
        int[] lengths = new int[ids.length];
        int[] counts = new int[ids.length];
        for (Tuple2<ArrayList<Object>, int[]> some : rows) {
            for (int row = 0; row < some._2().length; row++) {
                int node = NodeIds.numberOf(some._1().get(row), ids);
                lengths[node] = some._2()[row];
                counts[node]++;
            }
        }
        int[] repeated =
                IntStream.range(0, ids.length).filter(node -> counts[node] > 1).toArray();
        if (repeated.length > 0) {
            throw SparsifyException.of(
                    "The id %s has %,d rows, but a node has one vector. Ids with several rows: %,d. Keep one row of each, or name another column as id, on the command line with --id.",
                    Names.show(ids[repeated[0]]), counts[repeated[0]], repeated.length);
        }
        VectorLengths found = new VectorLengths();
        IntStream.range(0, ids.length)
                .filter(node -> lengths[node] > 0)
                .forEach(node -> found.add(node, lengths[node]));
        found.requireOne(keys.property(), node -> ids[node]);
        return lengths;
    }

    /** A partition for each. */
    private static JavaRDD<VectorGroup> groups(JavaRDD<VectorChunk> chunks, NodeIds ids, int count, DriverHost driver) {
        Broadcast<Packed<Object[]>> shared = driver.shared(ids.ascending());
        return driver.cached(
                chunks.flatMapToPair(
                                chunk -> VectorGroup.deal(chunk, shared.value().get(), count))
                        .partitionBy(new HashPartitioner(count))
                        .values()
                        .map(parcel -> parcel.open())
                        .mapPartitions(
                                shares -> List.of(VectorGroup.joined(shares)).iterator()),
                StorageLevel.MEMORY_AND_DISK());
    }

    /** The bandwidth and the plan follow from the same samples as in the server. */
    private ClusterPairs pairs(
            JavaRDD<VectorGroup> groups, int[] present, int dimension, int nodeCount, Sizes sizes, DriverHost driver) {
        Job job = driver.job();
        Kernel.Definition definition = keys.definition(config, () -> {
            int[] places =
                    Arrays.stream(Bandwidth.sample(present.length)).distinct().toArray();
            return job.withHeap(sampleBytes(places.length, dimension), "choosing the bandwidth", () -> {
                VectorGroup sample = fetch(groups, present, places, driver);
                return Bandwidth.of(present.length, place -> sample.vectorOf(present[place]), job);
            });
        });
        int[] places = PairPlan.sample(present.length);
        job.keepHeap(sampleBytes(places.length, dimension), "sampling pairs");
        PairPlan plan = PairPlan.inJava(
                definition.kernel(List.of(fetch(groups, present, places, driver).vectors), job),
                present.length,
                PairPlan.ROUNDING_PER_EPS * goal.goal(0).expectedEps(nodeCount),
                job);
        return new ClusterPairs(groups, definition, plan, sizes, nodeCount, driver);
    }

    /** The vectors at some places among the nodes that have one. */
    private static VectorGroup fetch(JavaRDD<VectorGroup> groups, int[] present, int[] places, DriverHost driver) {
        int[] nodes =
                Arrays.stream(places).map(place -> present[place]).sorted().toArray();
        driver.startPass();
        return VectorGroup.joined(groups.map(group -> group.keeping(node -> Arrays.binarySearch(nodes, node) >= 0))
                .collect()
                .iterator());
    }

    /** They are held both as they came and as they are used. */
    private static long sampleBytes(long count, long dimension) {
        return count * (3 * Double.BYTES * dimension + 128);
    }
}
