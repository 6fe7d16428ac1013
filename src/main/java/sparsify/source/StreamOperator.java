package sparsify.source;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sparsify.graph.DisjointSets;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Linkage;
import sparsify.graph.Merging;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.Seeds;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Rows;

/** Passes over the edges among some nodes of an {@link EdgeSource}. */
public final class StreamOperator extends GraphOperator {

    /** The columns of a sparsifier's passes. More would save a few passes, and take memory for each node. */
    public static final int NARROW = 8;

    private static final int COLUMNS_AT_A_TIME = 4;

    /** A draw has missed a cut if it has at most this share of the weight across it. */
    private static final double MISSED = 0.25;

    private final EdgeSource source;
    private final Cluster cluster;

    private final Reservation memory;
    private final EdgeStream stream;
    private final int columns;
    private final Optional<EdgeStream.Shortcut> shortcut;

    /**
     * What a survey has found out about the nodes.
     *
     * @param mostEdges at least the number of edges among them
     * @param tree a heavy spanning tree by their places, heaviest edge first. Each edge has the total weight between
     *     the two sets that it merges, so it can stand in for a narrow cut that a draw has missed
     * @param hasWeakCuts whether products must sum currents, which is slower for some streams and loses no cut
     */
    public record Cluster(int[] nodes, long mostEdges, double greatestDegree, EdgeBuffer tree, boolean hasWeakCuts) {}

    /**
     * @param columns the most that one pass takes
     * @param productBytes what it is to reserve for them; none where the caller accounts for its products
     */
    public StreamOperator(
            EdgeSource source, Cluster cluster, StreamCost cost, int columns, long productBytes, Job job) {
        super(
                cluster.nodes.length,
                cluster.mostEdges,
                -Math.getExponent(cluster.greatestDegree),
                cost.workPerPass() + cost.workPerEdge() * cluster.mostEdges,
                PassCost.DEAR);
        this.columns = columns;
        this.source = source;
        this.cluster = cluster;
        job.phase("finding degrees");
        memory = job.reserveHeap(cost.bytesForPasses(cluster.mostEdges) + productBytes, "sparsifying");
        EdgeStream edges = source.among(cluster.nodes, Math.scalb(1.0, exponent), cluster.mostEdges, job);
        stream = cost.caches(cluster.mostEdges) ? new CachedStream(edges, degrees.length, cost.threads(), job) : edges;
        try {
            System.arraycopy(stream.degrees(job), 0, degrees, 0, degrees.length);
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
        shortcut = stream.shortcut().filter(quick -> !cluster.hasWeakCuts || quick.sumsCurrents());
    }

    /** Its edges, at the weights of its products. */
    public EdgeStream stream() {
        return stream;
    }

    @Override
    public PassCost passCost() {
        return shortcut.isPresent() ? PassCost.CHEAP : PassCost.DEAR;
    }

    /** Each column of a shortcut is multiplied on its own, so a block takes about twice as long as in the heap. */
    @Override
    public long passWork() {
        return shortcut.map(quick -> 2 * quick.work()).orElse(super.passWork());
    }

    @Override
    public int passWidth() {
        return columns;
    }

    @Override
    public void multiply(double[][] x, double[][] y, Job job) {
        if (shortcut.isPresent()) {
            job.forEach(x.length, column -> shortcut.get().product().multiply(x[column], y[column], job));
            return;
        }
        for (int first = 0; first < x.length; first += columns) {
            int end = Math.min(x.length, first + columns);
            if (cluster.hasWeakCuts) {
                stream.sumCurrents(Arrays.copyOfRange(x, first, end), Arrays.copyOfRange(y, first, end), job);
            } else {
                stream.multiply(Arrays.copyOfRange(x, first, end), Arrays.copyOfRange(y, first, end), job);
            }
        }
    }

    /** A few columns at a time, so that it holds no block in double precision. A block thus takes several passes. */
    @Override
    public void multiply(float[][] x, float[][] y, Job job) {
        double[][] some = new double[COLUMNS_AT_A_TIME][x.length];
        double[][] products = new double[some.length][x.length];
        for (int first = 0; first < Rows.WIDTH; first += some.length) {
            for (int u = 0; u < x.length; u++) {
                for (int column = 0; column < some.length; column++) {
                    some[column][u] = x[u][first + column];
                }
            }
            multiply(some, products, job);
            for (int u = 0; u < x.length; u++) {
                for (int column = 0; column < some.length; column++) {
                    y[u][first + column] = (float) products[column][u];
                }
            }
        }
    }

    @Override
    public Draw draw(Resistances resistances, double rate, long seed, Job job) {
        try (EdgeCollector drawn = new EdgeCollector(job)) {
            // The search has reserved the heap for as many edges as it expects.
            drawn.discount(EdgeCollector.BYTES_PER_EDGE * Math.min(cluster.mostEdges, rate * nodeCount()));
            stream.sweep(
                    (part, batches) -> drawPart(batches, resistances, rate, Seeds.stream(seed, part)), drawn::add, job);
            if (rate == Double.POSITIVE_INFINITY) {
                return Draw.whole(drawn.toGraph(nodeCount(), Merging.MAX));
            }
            EdgeBuffer links = missingLinks(drawn.buffers(), resistances, rate, job);
            int[] sources = IntStream.range(0, links.size()).map(links::source).toArray();
            int[] targets = IntStream.range(0, links.size()).map(links::target).toArray();
            drawn.add(links);
            Graph graph = drawn.toGraph(nodeCount(), Merging.MAX);
            double[] chances = resistances.scores(graph, job);
            Arrays.setAll(chances, edge -> Math.min(1, rate * chances[edge]));
            for (int link = 0; link < sources.length; link++) {
                chances[graph.edge(sources[link], targets[link])] = 1;
            }
            return new Draw(graph, chances);
        }
    }

    @Override
    public Graph list(Job job) {
        stream.close();
        return EdgeCollector.list(source, cluster.nodes, (u, v) -> true, job);
    }

    @Override
    public void close() {
        stream.close();
        memory.close();
    }

    private static EdgeBuffer drawPart(
            EdgeStream.Batches batches, Resistances resistances, double rate, SplittableRandom random) {
        EdgeBuffer kept = new EdgeBuffer(0);
        batches.forEach(batch -> {
            for (int edge = 0; edge < batch.size(); edge++) {
                int u = Math.min(batch.source(edge), batch.target(edge));
                int v = Math.max(batch.source(edge), batch.target(edge));
                if (resistances.chanceAbove(random.nextDouble(), rate, u, v, batch.weight(edge)) > 0) {
                    kept.add(batch.source(edge), batch.target(edge), batch.weight(edge));
                }
            }
        });
        return kept.trimmed();
    }

    private static double score(Resistances resistances, EdgeBuffer edges, int edge) {
        int u = edges.source(edge);
        int v = edges.target(edge);
        return resistances.score(Math.min(u, v), Math.max(u, v), edges.weight(edge));
    }

    /** The weight that a drawn edge has in the sample. */
    private static double sampled(Resistances resistances, double rate, EdgeBuffer edges, int edge) {
        return edges.weight(edge) / Math.min(1, rate * score(resistances, edges, edge));
    }

    /** The nodes that the drawn edges hold together. */
    private DisjointSets held(List<EdgeBuffer> drawn, Resistances resistances, double rate, Job job) {
        SampleComponents components = new SampleComponents(degrees);
        DisjointSets joined = components.sets();
        for (EdgeBuffer part : drawn) {
            for (int edge = 0; edge < part.size() && joined.count() > 1; edge++) {
                job.checkpoint(edge);
                int u = part.source(edge);
                int v = part.target(edge);
                if (joined.find(u) != joined.find(v)) {
                    components.offer(u, v, sampled(resistances, rate, part, edge));
                }
            }
        }
        return joined;
    }

    /**
     * The edges of the tree that join up what the draw leaves apart, lower node first. All edges across a narrow cut
     * are frail, so they are judged together: a link adds only the weight that they lack. That of a lone
     * node stands for all of its edges, and not only for those of its merge.
     */
    private EdgeBuffer missingLinks(List<EdgeBuffer> drawn, Resistances resistances, double rate, Job job) {
        DisjointSets joined = held(drawn, resistances, rate, job);
        EdgeBuffer links = new EdgeBuffer(0);
        if (joined.count() == 1) {
            return links;
        }
        EdgeBuffer tree = cluster.tree;
        Linkage linkage = new Linkage(nodeCount(), tree, job);
        double[] across = new double[tree.size()];
        for (EdgeBuffer part : drawn) {
            for (int edge = 0; edge < part.size(); edge++) {
                job.checkpoint(edge);
                if (joined.find(part.source(edge)) != joined.find(part.target(edge))) {
                    across[linkage.merge(part.source(edge), part.target(edge))] +=
                            sampled(resistances, rate, part, edge);
                }
            }
        }
        for (int merge = 0; merge < tree.size() && joined.count() > 1; merge++) {
            int u = Math.min(tree.source(merge), tree.target(merge));
            int v = Math.max(tree.source(merge), tree.target(merge));
            boolean isLone = Math.min(joined.sizeOf(u), joined.sizeOf(v)) == 1;
            double total = Math.scalb(tree.weight(merge), exponent);
            if (joined.union(u, v) && across[merge] <= MISSED * total) {
                links.add(u, v, Math.max(total - across[merge], isLone ? 1 / resistances.between(u, v, 0) : 0));
            }
        }
        return links;
    }
}
