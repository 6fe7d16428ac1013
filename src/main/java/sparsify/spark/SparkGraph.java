package sparsify.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;
import sparsify.source.EdgeSource;
import sparsify.source.EdgeStream;
import sparsify.source.Excerpt;
import sparsify.source.StreamCost;

/**
 * A graph whose edges are on the executors. A pass is one Spark job, whose sums are taken in a fixed order. Each part
 * draws from a random stream of its own, so a task that runs again changes nothing.
 */
record SparkGraph(int nodeCount, Parts parts, long worthListing, DriverHost driver) implements EdgeSource {
    /** The rows of so many nodes are added up by one task. */
    private static final int NODES_PER_TASK = 1 << 13;

    @Override
    public double rounding() {
        return parts.rounding();
    }

    @Override
    public StreamCost cost(int count, Job job) {
        return Parts.cost(count, nodeCount, parts.count(), worthListing);
    }

    @Override
    public EdgeStream among(int[] nodes, double scale, long mostEdges, Job job) {
        JavaRDD<EdgeBuffer> picked = parts.picker().apply(driver.shared(Excerpt.of(nodes, nodeCount, scale)));
        // Many passes over a small share of the edges get a copy of their own.
        boolean copies = mostEdges > 0 && 2 * mostEdges <= parts.listedCount();
        return new Passes(copies ? driver.cached(picked, StorageLevel.MEMORY_AND_DISK()) : picked, nodes.length);
    }

    /** Merges the values of each key in the order of their parts. */
    private static <T extends Serializable> JavaPairRDD<Integer, Packed<T>> mergeByKey(
            JavaPairRDD<Integer, Tuple2<Integer, Packed<T>>> keyed, int keys, EdgeStream.Merger<T> merger) {
        return keyed.groupByKey(keys)
                .mapValues(parts -> new Packed<>(StreamSupport.stream(parts.spliterator(), false)
                        .sorted(Comparator.comparing(part -> part._1()))
                        .map(part -> part._2().get())
                        .reduce(merger::merge)
                        .orElseThrow()));
    }

    /** Merges the values whose numbers leave the same remainder, which is then theirs. */
    private static <T extends Serializable> JavaPairRDD<Integer, Packed<T>> mergeInto(
            int count, JavaPairRDD<Integer, Packed<T>> numbered, EdgeStream.Merger<T> merger) {
        return mergeByKey(numbered.mapToPair(part -> new Tuple2<>(part._1() % count, part)), count, merger);
    }

    private static Iterator<Tuple2<Integer, Tuple2<Integer, Packed<double[][]>>>> stretches(
            int part, double[][] rows, int count) {
        return IntStream.range(0, count)
                .mapToObj(key -> {
                    double[][] stretch = Arrays.copyOfRange(
                            rows, key * NODES_PER_TASK, Math.min(rows.length, (key + 1) * NODES_PER_TASK));
                    return new Tuple2<>(key, new Tuple2<>(part, new Packed<>(stretch)));
                })
                .iterator();
    }

    private final class Passes extends EdgeStream {
        private final JavaRDD<EdgeBuffer> edges;
        private final int count;

        Passes(JavaRDD<EdgeBuffer> edges, int count) {
            super(count);
            this.edges = edges;
            this.count = count;
        }

        @Override
        public <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job) {
            run(sweep, parts -> parts.mapValues(Packed::new), results);
        }

        @Override
        public <T extends Serializable> T total(Sweep<T> sweep, Merger<T> merger, Job job) {
            if (Parts.areFew(edges.getNumPartitions(), count)) {
                return super.total(sweep, merger, job);
            }
            int keys = (int) Math.sqrt(edges.getNumPartitions());
            List<T> total = new ArrayList<>();
            run(
                    sweep,
                    parts -> mergeInto(1, mergeInto(keys, parts.mapValues(Packed::new), merger), merger),
                    total::add);
            return total.get(0);
        }

        @Override
        public void sumCurrents(double[][] x, double[][] y, Job job) {
            double[][] rows = new double[count][x.length];
            RowCurrents.transpose(x, rows);
            RowCurrents.transpose(sumOfRows((part, batches) -> RowCurrents.of(batches, rows), job), y);
        }

        /** By stretches of nodes, so that no message holds all rows. */
        private double[][] sumOfRows(Sweep<double[][]> sweep, Job job) {
            if (Parts.areFew(edges.getNumPartitions(), count)) {
                return total(sweep, EdgeStream::plusRows, job);
            }
            int keys = (count + NODES_PER_TASK - 1) / NODES_PER_TASK;
            List<double[]> rows = new ArrayList<>(count);
            run(
                    sweep,
                    parts -> mergeByKey(
                            parts.flatMapToPair(part -> stretches(part._1(), part._2(), keys)),
                            keys,
                            EdgeStream::plusRows),
                    stretch -> rows.addAll(Arrays.asList(stretch)));
            return rows.toArray(double[][]::new);
        }

        @Override
        public void close() {
            if (edges.getStorageLevel().isValid()) {
                edges.unpersist(false);
            }
        }

        /** One job. What {@code gather} makes of the parts' results comes to the driver, in the order of its keys. */
        private <T extends Serializable> void run(
                Sweep<T> sweep,
                Function<JavaPairRDD<Integer, T>, JavaPairRDD<Integer, Packed<T>>> gather,
                Consumer<T> results) {
            driver.startPass();
            Broadcast<Packed<Sweep<T>>> shared = driver.context().broadcast(new Packed<>(sweep));
            try {
                JavaPairRDD<Integer, T> parts = JavaPairRDD.fromJavaRDD(edges.mapPartitionsWithIndex(
                        (part, batches) -> List.of(
                                        new Tuple2<>(part, shared.value().get().of(part, batches::forEachRemaining)))
                                .iterator(),
                        true));
                TreeMap<Integer, Packed<T>> gathered =
                        new TreeMap<>(gather.apply(parts).collectAsMap());
                while (!gathered.isEmpty()) {
                    results.accept(gathered.pollFirstEntry().getValue().get());
                }
            } finally {
                shared.destroy();
            }
        }
    }
}
