package sparsify.store;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.neo4j.graphdb.Relationship;
import sparsify.graph.Graph;

/**
 * A result as its user sees it, edge by edge.
 *
 * @param graph with its weights in the user's meaning, which may be distances
 * @param originalWeights in that meaning too
 * @param originalStrengths the weights in the whole graph
 * @param ascends whether a new relationship for an edge starts at the lower node
 * @param carrier the relationship of lowest id between an edge's nodes, if the graph is stored
 */
public record KeptPairs(
        Graph graph,
        double[] originalWeights,
        double[] originalStrengths,
        IntPredicate ascends,
        IntFunction<Optional<Relationship>> carrier) {}
