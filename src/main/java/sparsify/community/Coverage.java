package sparsify.community;

import java.util.Arrays;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.source.EdgeStream;
import sparsify.source.Memberships;

/**
 * How well some labels of the nodes hold a graph's weight together. Both shares are 0 without edges.
 *
 * @param inside the share of the weight that joins nodes of one label
 * @param byChance that share if the same degrees were wired at random
 */
public record Coverage(double inside, double byChance) {
    /** @param cut the weight between labels, counted from both ends as the volumes are */
    static Coverage of(double cut, double[] volumes) {
        double total = Arrays.stream(volumes).sum();
        return total == 0
                ? new Coverage(0, 0)
                : new Coverage(
                        1 - cut / total,
                        Arrays.stream(volumes)
                                .map(volume -> volume / total * (volume / total))
                                .sum());
    }

    public static Coverage of(Graph graph, int[] labels, Job job) {
        int exponent = Conditioning.exponent(graph);
        double[] sums = new double[labels.length + 1];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            job.checkpoint(edge);
            double weight = Math.scalb(graph.weights()[edge], exponent);
            add(labels[graph.sources()[edge]], labels[graph.targets()[edge]], weight, sums);
        }
        return of(sums);
    }

    public static Coverage of(Memberships memberships, int[] labels, Job job) {
        Graph graph = memberships.graph();
        return job.withHeap(
                2 * GroupNetwork.levelBytes(graph.nodeCount(), graph.edgeCount()),
                "measuring communities",
                () -> GroupNetwork.of(memberships, job).coverage(labels, job));
    }

    /** In one pass. */
    public static Coverage of(EdgeStream stream, int[] labels, Job job) {
        return of(stream.total(
                (part, batches) -> {
                    double[] sums = new double[labels.length + 1];
                    batches.forEach(batch -> {
                        for (int edge = 0; edge < batch.size(); edge++) {
                            add(labels[batch.source(edge)], labels[batch.target(edge)], batch.weight(edge), sums);
                        }
                    });
                    return sums;
                },
                EdgeStream::plus,
                job));
    }

    /** Newman and Girvan's, at the resolution gamma. */
    public double modularity(double gamma) {
        return inside - gamma * byChance;
    }

    /** The modularity as a share of the most that labels of these volumes can have. */
    public double assortativity() {
        return byChance < 1 ? modularity(1) / (1 - byChance) : 1;
    }

    /** The sums are the labels' volumes, and last the cut. */
    private static void add(int first, int second, double weight, double[] sums) {
        sums[first] += weight;
        sums[second] += weight;
        if (first != second) {
            sums[sums.length - 1] += 2 * weight;
        }
    }

    private static Coverage of(double[] sums) {
        return of(sums[sums.length - 1], Arrays.copyOf(sums, sums.length - 1));
    }
}
