package sparsify.source;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparsify.graph.Graph;
import sparsify.job.Job;

/**
 * The edges among some nodes of another source, under new numbers and maybe beside lone nodes.
 *
 * @param numbers per node, its number in the other source; or a negative one for a lone node. The others ascend
 */
public record Renumbered(EdgeSource source, int[] numbers) implements EdgeSource {
    @Override
    public int nodeCount() {
        return numbers.length;
    }

    @Override
    public double rounding() {
        return source.rounding();
    }

    @Override
    public double[] weights(Graph pairs, Job job) {
        Graph known = pairs.keeping(pairs.perEdge((u, v) -> (numbers[u] | numbers[v]) < 0 ? 0 : 1, job));
        double[] weights = source.weights(known.within(source.nodeCount(), node -> numbers[node]), job);
        return pairs.plus(0, known.withWeights(weights), 1).weights();
    }

    @Override
    public StreamCost cost(int count, Job job) {
        return source.cost(count, job);
    }

    @Override
    public EdgeStream among(int[] nodes, double scale, long mostEdges, Job job) {
        int[] places = IntStream.range(0, nodes.length)
                .filter(place -> numbers[nodes[place]] >= 0)
                .toArray();
        EdgeStream inner = source.among(
                Arrays.stream(places).map(place -> numbers[nodes[place]]).toArray(), scale, mostEdges, job);
        Excerpt back = new Excerpt(places, 1);
        return places.length == nodes.length
                ? inner
                : new EdgeStream(nodes.length) {

                    @Override
                    public <T extends Serializable> void sweep(Sweep<T> sweep, Consumer<T> results, Job job) {
                        inner.sweep(
                                (part, batches) -> sweep.of(
                                        part, visitor -> batches.forEach(batch -> visitor.accept(back.of(batch)))),
                                results,
                                job);
                    }

                    @Override
                    public void close() {
                        inner.close();
                    }
                };
    }
}
