package sparsify.sample;

import java.util.Optional;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.HeavyForest;
import sparsify.graph.Linkage;
import sparsify.graph.Ranking;
import sparsify.linalg.sparse.Estimate;

/**
 * Beside another search, tries a heaviest spanning tree with the edges of highest score. Each edge that is left out
 * adds its weight to the lightest of its path in the tree. Near a tree, a random sample that misses one edge is far
 * off, and this one is not.
 */
public record NearTree(Problem problem, Pool pool, Search other) implements Search {
    /** With more edges per node than this, the many that it leaves out outweigh what chance gets wrong. */
    private static final int MOST_PER_NODE = 2;

    @Override
    public Optional<Estimate> within(double target) {
        Optional<Estimate> best = other.within(target);
        int passes = best.map(found -> found.sparse().edgeCount()).orElse(pool.uselessSize());
        int fails = pool.graph().nodeCount() - 2;
        if (passes > (long) MOST_PER_NODE * pool.graph().nodeCount()) {
            return best;
        }
        Order order = order();
        // The first trial shows whether there is anything to gain.
        for (int size = passes - 1; size > fails && size < passes; size = (fails + passes) / 2) {
            Estimate tried = problem.roughly(order.first(size), target);
            if (problem.passes(tried, target)) {
                best = Optional.of(tried);
                passes = size;
            } else {
                fails = size;
            }
        }
        return best;
    }

    @Override
    public Estimate atBudget(int budget) {
        Estimate found = other.atBudget(budget);
        if (budget > (long) MOST_PER_NODE * pool.graph().nodeCount()) {
            return found;
        }
        Estimate tried = problem.roughly(order().first(budget), found.centredError());
        return tried.centredError() < found.centredError() ? tried : found;
    }

    private Order order() {
        Graph graph = pool.graph();
        HeavyForest forest = new HeavyForest(graph.nodeCount());
        forest.add(EdgeBuffer.of(graph, 0, graph.edgeCount()));
        Linkage linkage = Linkage.heaviestFirst(graph.nodeCount(), forest.edges(), problem.job());
        int[] carriers = new int[graph.edgeCount()];
        Ranking ranking = new Ranking();
        for (int edge = 0; edge < carriers.length; edge++) {
            int merge = linkage.merge(graph.sources()[edge], graph.targets()[edge]);
            carriers[edge] =
                    graph.edge(linkage.merges().source(merge), linkage.merges().target(merge));
            ranking.add(edge, carriers[edge] == edge ? 0 : 1 / pool.scores()[edge]);
        }
        return new Order(graph, ranking.ascending(problem.job()), carriers);
    }

    /**
     * @param edges those of the tree, and then the others by falling score
     * @param carriers per edge, the lightest of its path in the tree
     */
    private record Order(Graph graph, int[] edges, int[] carriers) {
        Graph first(int size) {
            double[] weights = new double[edges.length];
            for (int rank = 0; rank < edges.length; rank++) {
                weights[rank < size ? edges[rank] : carriers[edges[rank]]] += graph.weights()[edges[rank]];
            }
            return graph.keeping(weights);
        }
    }
}
