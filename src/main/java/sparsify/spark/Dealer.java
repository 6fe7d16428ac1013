package sparsify.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Host;
import sparsify.job.Job;
import sparsify.job.Resources;

/** Brings edges into {@link Parts}, whatever their order. A node's group is the remainder of its number. */
record Dealer(int nodeCount, int groups, Merging merging) implements Serializable {
    /** Each part's share of some edges, whose ends get the given numbers. */
    Iterator<Tuple2<Integer, EdgeBuffer>> deal(EdgeBuffer edges, IntUnaryOperator numbers) {
        List<EdgeBuffer> parts =
                Stream.generate(() -> new EdgeBuffer(0)).limit(partCount()).toList();
        for (int edge = 0; edge < edges.size(); edge++) {
            int u = numbers.applyAsInt(edges.source(edge));
            int v = numbers.applyAsInt(edges.target(edge));
            int later = Math.max(u % groups, v % groups);
            parts.get(later * (later + 1) / 2 + Math.min(u % groups, v % groups))
                    .add(u, v, edges.weight(edge));
        }
        return IntStream.range(0, parts.size())
                .filter(part -> parts.get(part).size() > 0)
                .mapToObj(part -> new Tuple2<>(part, parts.get(part).trimmed()))
                .iterator();
    }

    /** A partition for each part, with its distinct edges in their order. */
    JavaRDD<EdgeBuffer> gather(JavaPairRDD<Integer, EdgeBuffer> shares) {
        // Java cannot tell two serialized references to one method apart, so these are lambdas.
        return shares.mapValues(some -> new Parcel<>(some))
                .partitionBy(new HashPartitioner(partCount()))
                .values()
                .map(parcel -> parcel.open())
                .mapPartitions(dealt -> merge(dealt));
    }

    private int partCount() {
        return groups * (groups + 1) / 2;
    }

    /** In batches, so that a part that Spark keeps on disk is read bit by bit. */
    private Iterator<EdgeBuffer> merge(Iterator<EdgeBuffer> dealt) {
        List<EdgeBuffer> rows = new ArrayList<>();
        dealt.forEachRemaining(rows::add);
        Graph graph = EdgeBuffer.toGraph(nodeCount, rows, merging, new Job(Host.NONE, Resources.shared(), 1));
        return IntStream.iterate(0, first -> first < graph.edgeCount(), first -> first + Parts.BATCH)
                .mapToObj(first -> EdgeBuffer.of(graph, first, Parts.BATCH))
                .iterator();
    }
}
