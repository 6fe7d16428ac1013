package sparsify.analysis;

import java.util.Arrays;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.linalg.Solver;

/**
 * Effective resistances between given pairs of nodes, solved and not sketched. Blocks and bridges lie in series, so
 * each is solved on its own and their resistances add up.
 *
 * @param commuteTimes the expected steps of a random walk there and back: the resistance times the component's volume
 */
public record ResistanceDistance(double[] resistances, double[] commuteTimes) {
    /** Infinite between components. */
    public static ResistanceDistance of(Graph graph, int[] from, int[] to, Solver solver, long seed, Job job) {
        long bytes = PathResistances.bytes(graph.nodeCount(), graph.edgeCount(), from.length) + 12L * graph.nodeCount();
        Reservation memory = job.reserveHeap(bytes, "finding blocks");
        try (memory) {
            DisjointSets components = DisjointSets.componentsOf(graph);
            double[] resistances = new double[from.length];
            Arrays.setAll(
                    resistances,
                    pair -> components.find(from[pair]) == components.find(to[pair]) ? 0 : Double.POSITIVE_INFINITY);
            new PathResistances(graph, job).solve(from, to, resistances, solver, seed);
            double[] volumes = new double[graph.nodeCount()];
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                volumes[components.find(graph.sources()[edge])] += 2 * graph.weights()[edge];
            }
            double[] commuteTimes = resistances.clone();
            for (int pair = 0; pair < from.length; pair++) {
                if (resistances[pair] > 0 && Double.isFinite(resistances[pair])) {
                    commuteTimes[pair] *= volumes[components.find(from[pair])];
                }
            }
            return new ResistanceDistance(resistances, commuteTimes);
        }
    }
}
