package sparsify.source;

import java.util.Arrays;
import java.util.Optional;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;
import sparsify.linalg.WeakCuts;
import sparsify.linalg.sparse.PassCost;

/**
 * The graph that some {@link Groups} imply. A product is two sweeps over the memberships, however many pairs
 * they make: with T a group's total factor, its member u carries the current f_u (T x_u − Σ f_v x_v). Potentials are
 * taken from the anchor's, so that the currents are differences, as in a listed graph.
 */
public final class CooccurrenceOperator extends GraphOperator {
    /** A cut this much weaker than a member's weight in a group is too weak: a pass adds up far more than one edge. */
    private static final double WEAK = 1e8;

    /** The heaviest weight is scaled to this power of two, which leaves single precision the most room under it. */
    private static final int CEILING = 40;

    private static final double FAINT = 1e-30;

    private final Groups groups;

    private final double scale;

    /** A heavy spanning tree, which keeps the draws connected. */
    private final Graph tree;

    /** @param stars the groups' own, which for a draw must be one {@link #strongClusters strong cluster} */
    public CooccurrenceOperator(Groups groups, Graph stars, Job job) {
        super(
                stars.nodeCount(),
                groups.memberships().mostEdges(),
                Conditioning.exponent(stars) + CEILING,
                2L * groups.members.length,
                PassCost.CHEAP);
        this.groups = groups;
        scale = Math.scalb(1.0, exponent);

        for (int group = 0; group < groups.count(); group++) {
            int first = groups.starts[group];
            if (groups.rest(group) == 0) {
                continue;
            }
            degrees[groups.members[first]] += groups.factors[first] * groups.rest(group) * scale;
            for (int slot = first + 1; slot < groups.starts[group + 1]; slot++) {
                degrees[groups.members[slot]] +=
                        groups.factors[slot] * (groups.total(group) - groups.factors[slot]) * scale;
            }
        }
        Graph normalised = Conditioning.normalised(stars);
        tree = DisjointSets.componentsOf(stars).count() > 1
                ? normalised
                : new KeptEdges(normalised, degrees)
                        .draw(Sketch.ofDegrees(degrees), job)
                        .graph();
    }

    /** The sets of members that cuts too weak for a pass keep apart. */
    public static DisjointSets strongClusters(Graph stars, Job job) {
        return WeakCuts.clusters(stars, WEAK, FAINT, job);
    }

    @Override
    public double weight(int source, int target, double inWhole) {
        return groups.memberships().weight(source, target);
    }

    @Override
    public Graph list(Job job) {
        return groups.list(job);
    }

    @Override
    public Optional<Graph> stars(long mostEdges) {
        Graph graph = groups.memberships().graph();
        if (graph.edgeCount() > mostEdges) {
            return Optional.empty();
        }
        double[] weights = new double[graph.edgeCount()];
        Arrays.setAll(weights, edge -> graph.weights()[edge] * scale * groups.total(groups.groupOf(edge)));
        return Optional.of(graph.withWeights(weights));
    }

    @Override
    public void multiply(double[][] x, double[][] y, Job job) {
        for (int column = 0; column < x.length; column++) {
            Arrays.fill(y[column], 0);
            for (int group = 0; group < groups.count(); group++) {
                job.checkpoint(group);
                addCurrents(group, x[column], y[column]);
            }
        }
    }

    @Override
    public void multiply(float[][] x, float[][] y, Job job) {
        new GroupProduct(groups, scale, x, job).into(y);
    }

    @Override
    public Draw draw(Resistances resistances, double rate, long seed, Job job) {
        if (rate == Double.POSITIVE_INFINITY) {
            return Draw.whole(Conditioning.scaled(groups.list(job), exponent));
        }
        return new PartnerDraw(groups, scale, degrees, resistances, rate, job).draw(tree, seed);
    }

    /** The anchor takes what the others give, so that rounding lets no current leak out across a weak cut. */
    private void addCurrents(int group, double[] x, double[] y) {
        int[] members = groups.members;
        double[] factors = groups.factors;
        int first = groups.starts[group];
        int end = groups.starts[group + 1];
        double anchor = x[groups.anchor(group)];
        double moment = 0;
        for (int slot = first + 1; slot < end; slot++) {
            moment += factors[slot] * (x[members[slot]] - anchor);
        }
        double total = groups.total(group);
        double given = 0;
        for (int slot = first + 1; slot < end; slot++) {
            double current = factors[slot] * scale * (total * (x[members[slot]] - anchor) - moment);
            y[members[slot]] += current;
            given += current;
        }
        y[groups.anchor(group)] -= given;
    }
}
