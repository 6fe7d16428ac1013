package sparsify.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import scala.Tuple2;

/** The vectors of some nodes, without those that are missing. It is no record, which Kryo could not always make. */
final class VectorGroup implements Serializable {
    private static final long serialVersionUID = 1L;

    final int[] nodes;
    final double[][] vectors;

    private VectorGroup(int[] nodes, double[][] vectors) {
        this.nodes = nodes;
        this.vectors = vectors;
    }

    /** A chunk's share of each group. A node's group is the remainder of its number. */
    static Iterator<Tuple2<Integer, Parcel<VectorGroup>>> deal(VectorChunk chunk, Object[] ids, int groups) {
        VectorGroup all = new VectorGroup(chunk.numbers(ids), chunk.vectors.toArray(double[][]::new));
        Map<Integer, List<Integer>> places = IntStream.range(0, all.nodes.length)
                .filter(place -> all.vectors[place].length > 0)
                .boxed()
                .collect(Collectors.groupingBy(place -> all.nodes[place] % groups));
        return places.entrySet().stream()
                .map(share -> new Tuple2<>(share.getKey(), new Parcel<>(all.at(share.getValue()))))
                .iterator();
    }

    /** In the order of the nodes, whatever that of the shares. */
    static VectorGroup joined(Iterator<VectorGroup> shares) {
        List<VectorGroup> some = new ArrayList<>();
        shares.forEachRemaining(some::add);
        VectorGroup all = new VectorGroup(
                some.stream().flatMapToInt(share -> Arrays.stream(share.nodes)).toArray(),
                some.stream().flatMap(share -> Arrays.stream(share.vectors)).toArray(double[][]::new));
        return all.at(IntStream.range(0, all.nodes.length)
                .boxed()
                .sorted(Comparator.comparingInt(place -> all.nodes[place]))
                .toList());
    }

    VectorGroup keeping(IntPredicate wanted) {
        return at(IntStream.range(0, nodes.length)
                .filter(place -> wanted.test(nodes[place]))
                .boxed()
                .toList());
    }

    /** The nodes must ascend. */
    double[] vectorOf(int node) {
        return vectors[Arrays.binarySearch(nodes, node)];
    }

    private VectorGroup at(List<Integer> places) {
        return new VectorGroup(
                places.stream().mapToInt(place -> nodes[place]).toArray(),
                places.stream().map(place -> vectors[place]).toArray(double[][]::new));
    }
}
