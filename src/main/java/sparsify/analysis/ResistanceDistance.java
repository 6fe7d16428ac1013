package sparsify.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.job.Seeds;
import sparsify.job.SparsifyException;
import sparsify.linalg.Solver;
import sparsify.linalg.sparse.ConjugateGradients;
import sparsify.linalg.sparse.PassCost;
import sparsify.linalg.sparse.Preconditioner;
import sparsify.linalg.sparse.Rows;
import sparsify.source.GraphOperator;
import sparsify.whole.WholeGraph;

/**
 * Effective resistances between given pairs of nodes, solved and not sketched.
 *
 * @param commuteTimes the expected steps of a random walk there and back: the resistance times the component's volume
 */
public record ResistanceDistance(double[] resistances, double[] commuteTimes, List<String> warnings) {
    /** The error of a resistance is the square of the solve's. */
    private static final double TOLERANCE = 1e-5;

    /** Infinite between components. */
    public static ResistanceDistance of(WholeGraph whole, int[] from, int[] to, Solver solver, long seed, Job job) {
        double[] resistances = new double[from.length];
        double[] commuteTimes = new double[from.length];
        return job.withHeap(4L * whole.nodeCount() + 44L * from.length, "finding components", () -> {
            DisjointSets components = whole.components(job);
            int[] joined = IntStream.range(0, from.length)
                    .filter(pair -> from[pair] != to[pair] && components.find(from[pair]) == components.find(to[pair]))
                    .toArray();
            BitSet wanted = new BitSet();
            Arrays.stream(joined).forEach(pair -> wanted.set(components.find(from[pair])));
            Arrays.setAll(resistances, pair -> from[pair] == to[pair] ? 0 : Double.POSITIVE_INFINITY);
            System.arraycopy(resistances, 0, commuteTimes, 0, from.length);
            List<String> warnings = Components.forEach(
                    whole, node -> wanted.get(components.find(node)), solver, job, new Components.Visitor() {
                        @Override
                        public void listed(int[] nodes, Graph graph) {
                            answer(nodes, (sources, targets) -> ofListed(graph, sources, targets, solver, seed, job));
                        }

                        @Override
                        public void implicit(int[] nodes, WholeGraph component) {
                            answer(
                                    nodes,
                                    (sources, targets) -> Components.withOperator(
                                            component,
                                            Seeds.stream(seed, nodes[0]),
                                            job,
                                            (graph, preconditioner) ->
                                                    byPasses(graph, preconditioner, sources, targets, job)));
                        }

                        private void answer(int[] nodes, BiFunction<int[], int[], ResistanceDistance> solve) {
                            int[] own = Arrays.stream(joined)
                                    .filter(pair -> Arrays.binarySearch(nodes, from[pair]) >= 0)
                                    .toArray();
                            ResistanceDistance found = solve.apply(
                                    Arrays.stream(own)
                                            .map(pair -> Arrays.binarySearch(nodes, from[pair]))
                                            .toArray(),
                                    Arrays.stream(own)
                                            .map(pair -> Arrays.binarySearch(nodes, to[pair]))
                                            .toArray());
                            for (int i = 0; i < own.length; i++) {
                                resistances[own[i]] = found.resistances[i];
                                commuteTimes[own[i]] = found.commuteTimes[i];
                            }
                        }
                    });
            return new ResistanceDistance(resistances, commuteTimes, warnings);
        });
    }

    /** As many pairs share a pass as it takes for the price of one. */
    private static ResistanceDistance byPasses(
            GraphOperator graph, Preconditioner preconditioner, int[] from, int[] to, Job job) {
        job.phase("solving");
        double[] resistances = new double[from.length];
        double[] commuteTimes = new double[from.length];
        double volume = Arrays.stream(graph.degrees()).sum();
        int width = graph.passCost() == PassCost.DEAR ? Rows.WIDTH : 1;
        job.forEachOfPhase((from.length + width - 1) / width, Rows.WIDTH / width, batch -> {
            int first = batch * width;
            double[][] currents = new double[Math.min(width, from.length - first)][graph.nodeCount()];
            for (int i = 0; i < currents.length; i++) {
                currents[i][from[first + i]] = 1;
                currents[i][to[first + i]] = -1;
            }
            double[][] potentials = ConjugateGradients.solve(graph, preconditioner, currents, TOLERANCE, job)
                    .orElseThrow(() -> SparsifyException.of(
                            "The solver did not converge on %,d connected nodes. Try another randomSeed, or cut the faintest pairs off with similarityCutoff.",
                            graph.nodeCount()));
            for (int i = 0; i < currents.length; i++) {
                double resistance = potentials[i][from[first + i]] - potentials[i][to[first + i]];
                resistances[first + i] = Math.scalb(resistance, graph.exponent());
                commuteTimes[first + i] = resistance * volume;
            }
        });
        return new ResistanceDistance(resistances, commuteTimes, List.of());
    }

    /** Blocks and bridges lie in series, so each is solved on its own and their resistances add up. */
    private static ResistanceDistance ofListed(Graph graph, int[] from, int[] to, Solver solver, long seed, Job job) {
        return job.withHeap(
                PathResistances.bytes(graph.nodeCount(), graph.edgeCount(), from.length) + 12L * graph.nodeCount(),
                "finding blocks",
                () -> {
                    DisjointSets components = DisjointSets.componentsOf(graph);
                    double[] resistances = new double[from.length];
                    new PathResistances(graph, job).solve(from, to, resistances, solver, seed);
                    double[] volumes = new double[graph.nodeCount()];
                    for (int edge = 0; edge < graph.edgeCount(); edge++) {
                        volumes[components.find(graph.sources()[edge])] += 2 * graph.weights()[edge];
                    }
                    double[] commuteTimes = new double[from.length];
                    Arrays.setAll(
                            commuteTimes,
                            pair -> resistances[pair] == 0
                                    ? 0
                                    : resistances[pair] * volumes[components.find(from[pair])]);
                    return new ResistanceDistance(resistances, commuteTimes, List.of());
                });
    }
}
