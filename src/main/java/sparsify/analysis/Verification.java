package sparsify.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparsify.certify.Bounds;
import sparsify.certify.Measurement;
import sparsify.certify.Risk;
import sparsify.flow.Cut;
import sparsify.graph.Decomposition;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.job.Seeds;
import sparsify.linalg.Solver;
import sparsify.whole.ListedGraph;
import sparsify.whole.WholeGraph;

/**
 * Measures any graph H against a graph G on the same nodes. An H that falls apart where G does not has the lower bound
 * 0. One that joins two components of G has the upper bound infinity, and its lower bound is that of its other edges.
 *
 * @param worstCutNodes the smaller side of the worst cut found; empty if no cut is wrong
 */
public record Verification(Bounds bounds, double worstCutEps, int[] worstCutNodes, List<String> warnings) {

    public static Verification of(WholeGraph whole, Graph sparse, Solver solver, long seed, Job job) {
        job.keepHeap(
                4L * whole.nodeCount() + 2 * Graph.bytes(whole.nodeCount(), sparse.edgeCount()), "finding components");
        DisjointSets components = whole.components(job);
        double[] within = sparse.weights().clone();
        int joined = -1;
        for (int edge = 0; edge < within.length; edge++) {
            if (components.find(sparse.sources()[edge]) != components.find(sparse.targets()[edge])) {
                joined = components.find(sparse.sources()[edge]);
                within[edge] = 0;
            }
        }
        Verification found = ofComponents(whole, new ListedGraph(sparse.keeping(within)), solver, seed, job);
        int root = joined;
        return joined < 0
                ? found
                : new Verification(
                        found.bounds.joined(),
                        Double.POSITIVE_INFINITY,
                        smallerSide(whole.nodeCount(), node -> components.find(node) == root),
                        found.warnings);
    }

    private static Verification ofComponents(WholeGraph whole, ListedGraph sparse, Solver solver, long seed, Job job) {
        List<Verification> parts = new ArrayList<>();
        List<String> warnings = Components.forEach(whole, node -> true, solver, job, new Components.Visitor() {
            @Override
            public void listed(int[] nodes, Graph graph) {
                Graph own = sparse.among(nodes, job).list(job);
                long edges = (long) graph.edgeCount() + own.edgeCount();
                Reservation memory =
                        job.reserveHeap(Decomposition.bytes(nodes.length, edges) + 32 * edges, "finding blocks");
                try (memory) {
                    job.phase("finding blocks");
                    add(
                            nodes,
                            new BlockVerification(graph.plus(1, own, 0), graph.plus(0, own, 1), job)
                                    .measure(solver, risk(nodes), seed));
                }
            }

            @Override
            public void implicit(int[] nodes, WholeGraph component) {
                add(
                        nodes,
                        byPasses(
                                component,
                                new ListedGraph(sparse.among(nodes, job).list(job)),
                                risk(nodes),
                                Seeds.stream(seed, nodes[0]),
                                job));
            }

            private Risk risk(int[] nodes) {
                return Risk.PER_CALL.share(nodes.length, Math.max(1, whole.nodeCount()));
            }

            private void add(int[] nodes, Verification part) {
                Arrays.setAll(part.worstCutNodes, i -> nodes[part.worstCutNodes[i]]);
                parts.add(part);
            }
        });
        Bounds bounds =
                parts.stream().map(Verification::bounds).reduce(Bounds::plus).orElse(Bounds.IDENTICAL);
        Optional<Verification> worst = parts.stream().max(Comparator.comparingDouble(Verification::worstCutEps));
        return new Verification(
                whole.rounding().then(bounds),
                worst.map(Verification::worstCutEps).orElse(0.0),
                worst.map(Verification::worstCutNodes).orElse(new int[0]),
                warnings);
    }

    private static Verification byPasses(
            WholeGraph component, ListedGraph sparse, Risk risk, SplittableRandom random, Job job) {
        List<double[]> extremes = new ArrayList<>();
        double[] degrees = new double[component.nodeCount()];
        Bounds bounds = Components.withOperator(component, random, job, (graph, preconditioner) -> {
            Arrays.setAll(degrees, node -> Math.scalb(graph.degrees()[node], -graph.exponent()));
            return Measurement.byPasses(graph, preconditioner, sparse.graph(), risk, random, job, extremes);
        });
        WorstCut cut = WorstCut.byPasses(component, degrees, sparse, extremes, job);
        return new Verification(
                bounds,
                cut.error(),
                cut.error() == 0 ? new int[0] : smallerSide(degrees.length, node -> cut.inside()[node]),
                List.of());
    }

    private static int[] smallerSide(int nodeCount, IntPredicate inside) {
        return new Cut(0, IntStream.range(0, nodeCount).filter(inside).toArray())
                .smallerSide(nodeCount)
                .side();
    }
}
