package sparsify.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.PartitionPruningRDD;
import scala.Function1;
import scala.Tuple2;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Merging;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.Resources;
import sparsify.report.SimilarityWarnings;
import sparsify.source.Excerpt;
import sparsify.source.similarity.Kernel;
import sparsify.source.similarity.Kernel.Definition;
import sparsify.source.similarity.PairPlan;
import sparsify.source.similarity.Precision;
import sparsify.source.similarity.SimilarityGraph;
import sparsify.source.similarity.TileBatches;

/**
 * All pairs of some groups of vectors, of which a task compares two. It does so in Java alone, since BLAS rounds in
 * another way on each kind of processor, and the result must be the same on any cluster. Edges that are too many to
 * list on the executors are computed in every pass, even where the weights are plain dot products.
 *
 * @param groups a partition for each
 */
record ClusterPairs(
        JavaRDD<VectorGroup> groups,
        Definition definition,
        PairPlan plan,
        Sizes sizes,
        int nodeCount,
        DriverHost driver) {
    /** The plan's sample of the pairs may miss so many edges. */
    private static final long UNSEEN_PER_NODE = 32;

    /** What a task does with its two groups, which may be one group twice. */
    private record Comparison(Definition definition, Precision precision, double rounding) implements Serializable {
        Iterator<EdgeBuffer> edges(VectorGroup first, VectorGroup second, Excerpt excerpt) {
            Job job = taskJob();
            boolean alone = Arrays.equals(first.nodes, second.nodes);
            List<VectorGroup> both = alone ? List.of(first) : List.of(first, second);
            Kernel kernel = definition.kernel(
                    both.stream().flatMap(group -> Stream.of(group.vectors)).toList(), job);
            int[] numbers = both.stream()
                    .flatMapToInt(group -> IntStream.of(group.nodes))
                    .map(node -> excerpt.places()[node])
                    .toArray();
            SimilarityGraph graph = new SimilarityGraph(kernel, Optional.empty(), precision, rounding);
            Excerpt wanted = new Excerpt(numbers, excerpt.scale());
            return alone
                    ? TileBatches.within(graph, wanted, Parts.BATCH, job)
                    : TileBatches.across(graph, first.nodes.length, wanted, Parts.BATCH, job);
        }
    }

    Parts parts() {
        int count = groups.getNumPartitions();
        JavaPairRDD<VectorGroup, VectorGroup> ordered = groups.cartesian(groups);
        Function1<Object, Object> once =
                (Function1<Object, Object> & Serializable) part -> (int) part / count <= (int) part % count;
        JavaRDD<Tuple2<VectorGroup, VectorGroup>> twos =
                JavaRDD.fromRDD(PartitionPruningRDD.create(ordered.rdd(), once), ordered.classTag());
        double rounding = plan.graph().rounding();
        Comparison comparison = new Comparison(definition, plan.graph().precision(), rounding);
        Parts computed = new Parts(
                twos.getNumPartitions(),
                excerpt -> twos.flatMap(two ->
                        comparison.edges(two._1(), two._2(), excerpt.value().get())),
                0,
                rounding);
        return plan.expectedEdges() <= (long) sizes.listedPerNode() * plan.nodeCount() ? listed(computed) : computed;
    }

    /** The first pass lists the edges, so that no other compares any pair. */
    private Parts listed(Parts computed) {
        Broadcast<Packed<Excerpt>> all =
                driver.shared(new Excerpt(IntStream.range(0, nodeCount).toArray(), 1));
        JavaRDD<EdgeBuffer> edges = computed.picker().apply(all);
        int needed = Parts.groupCount(plan.expectedEdges() + UNSEEN_PER_NODE * nodeCount, sizes.edgesPerPart());
        if (needed < groups.getNumPartitions()) {
            // Each part costs every pass a task and a sum for each of its nodes, however few its edges are.
            Dealer dealer = new Dealer(nodeCount, needed, Merging.SUM);
            edges = dealer.gather(edges.flatMapToPair(batch -> dealer.deal(batch, node -> node)));
        }
        return Parts.listed(edges, plan.expectedEdges(), computed.rounding(), driver);
    }

    SimilarityWarnings.Counts counts() {
        Definition sent = definition;
        driver.startPass();
        return groups
                .map(group ->
                        new Packed<>(SimilarityWarnings.Counts.of(sent.kernel(List.of(group.vectors), taskJob()))))
                .collect()
                .stream()
                .map(Packed::get)
                .reduce(SimilarityWarnings.Counts::plus)
                .orElseThrow();
    }

    /** A task may compare pairs for long without finding an edge, so it looks itself whether it has been killed. */
    private static Job taskJob() {
        TaskContext task = TaskContext.get();
        Host host = new Host() {
            @Override
            public void checkCancelled() {
                if (task.isInterrupted()) {
                    throw new TaskKilledException();
                }
            }
        };
        return new Job(host, Resources.shared(), 1);
    }
}
