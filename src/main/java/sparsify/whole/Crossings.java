package sparsify.whole;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import sparsify.certify.Bounds;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Linkage;
import sparsify.graph.Merging;
import sparsify.graph.RootedForest;
import sparsify.job.Job;
import sparsify.job.Reservation;
import sparsify.source.EdgeCollector;
import sparsify.source.EdgeStream;

/**
 * The edges between the clusters of a {@link Survey}, made few. Each scale of weights would otherwise keep edges of its
 * own, and Gaussian weights have hundreds of scales.
 *
 * <p>An edge's <em>stretch</em> is its weight times the resistance of the forest's path between its ends, and its
 * energy is at most that share of the path's. So edges of little stretch are left out, at the cost of their sum. The
 * limit starts at no more than eps / n, and is lowered while that sum exceeds its share of eps.
 *
 * <p>Of the others between two clusters, those that are faint beside both become one: the heaviest, at the weight of
 * all. An outlier's thousands of edges so end as one. Moving an edge's ends changes its difference of potentials by
 * those along two paths of the forest, whose square is at most the paths' resistance times the energy within the
 * clusters.
 *
 * @param graph it is the caller's to account for
 * @param bounds of the clusters with these edges, against the whole graph
 */
record Crossings(Graph graph, Bounds bounds) {
    /** The shares of eps that leaving out and moving may cost. Moving seldom costs a millionth of its share. */
    private static final double LOSS_SHARE = 0.1;

    private static final double MOVING_SHARE = 0.05;

    /** Covers the rounding of these sums. */
    private static final double SAFETY = 1.01;

    private static final int BYTES_PER_BUNDLE = 136;
    private static final int STRICTER = 10;

    static Crossings of(EdgeStream stream, Survey survey, Partition.Rules rules, Job job) {
        if (IntStream.range(0, survey.linkage.merges().size()).allMatch(survey::isInner)) {
            return new Crossings(EdgeBuffer.toGraph(survey.nodeCount, List.of(), Merging.SUM, job), Bounds.IDENTICAL);
        }
        job.phase("joining clusters");
        double[] resistances = new RootedForest(survey.innerForest(job), survey.sums.degrees(), job).resistances();
        double[] spans = survey.linkage.spans();
        double eps = rules.eps();
        double negligible = rules.negligible(survey.nodeCount);
        double allowed = Math.pow(MOVING_SHARE * eps / 2, 2);
        for (double movable = allowed; ; ) {
            Sorted all = new Sorted();
            List<Reservation> memory = new ArrayList<>();
            try (EdgeCollector listed = new EdgeCollector(job)) {
                stream.sweep(
                        new Sorting(survey.linkage, spans, survey.labels, resistances, negligible, movable),
                        part -> {
                            listed.add(part.listed);
                            int before = all.bundles.size();
                            all.add(part);
                            memory.add(job.reserveHeap(
                                    (long) BYTES_PER_BUNDLE * (all.bundles.size() - before), "joining clusters"));
                        },
                        job);
                double moved = 0;
                double rounded = 0;
                for (Bundle bundle : all.bundles.values()) {
                    if (bundle.stretch < negligible) {
                        all.loss += bundle.stretch;
                    } else {
                        all.listed.add(bundle.source, bundle.target, bundle.heaviest + bundle.others);
                        moved += bundle.count == 1
                                ? 0
                                : Math.max(Double.MIN_NORMAL, bundle.othersMoved + bundle.others * bundle.resistance);
                        rounded = Math.max(rounded, (bundle.count - 1) * Math.ulp(1.0));
                    }
                }
                boolean mayMove = SAFETY * moved <= allowed && rounded <= eps / 1000;
                boolean mayLose = SAFETY * all.loss <= LOSS_SHARE * eps;
                if (mayMove && mayLose) {
                    listed.add(all.listed);
                    return new Crossings(
                            listed.toGraph(survey.nodeCount, Merging.SUM),
                            Bounds.afterLoss(SAFETY * all.loss)
                                    .then(Bounds.afterMoving(SAFETY * moved))
                                    .then(Bounds.afterRounding(rounded)));
                }
                movable /= mayMove ? 1 : Math.pow(STRICTER, 3);
                negligible /= mayLose ? 1 : STRICTER;
            } finally {
                memory.forEach(Reservation::close);
            }
        }
    }

    /**
     * @param negligible the stretch under which an edge, or a bundle, is left out
     * @param movable an edge may be moved if its weight times its ends' resistances is under this
     */
    private record Sorting(
            Linkage linkage, double[] spans, int[] labels, double[] resistances, double negligible, double movable)
            implements EdgeStream.Sweep<Sorted> {
        @Override
        public Sorted of(int part, EdgeStream.Batches batches) {
            Sorted sorted = new Sorted();
            batches.forEach(batch -> {
                for (int edge = 0; edge < batch.size(); edge++) {
                    if (labels[batch.source(edge)] != labels[batch.target(edge)]) {
                        sort(batch.source(edge), batch.target(edge), batch.weight(edge), sorted);
                    }
                }
            });
            sorted.listed.trimmed();
            return sorted;
        }

        private void sort(int u, int v, double weight, Sorted sorted) {
            int merge = linkage.merge(u, v);
            double stretch =
                    Math.max(Double.MIN_NORMAL, weight / linkage.merges().weight(merge) * spans[merge]);
            double resistance = resistances[u] + resistances[v];
            boolean moves = weight * resistance < movable;
            // Moving costs far less, so an edge that can move goes at once only if all its like add up to little.
            if (stretch < (moves ? negligible / labels.length / labels.length : negligible)) {
                sorted.loss += stretch;
            } else if (moves) {
                long pair = (long) Math.min(labels[u], labels[v]) * labels.length + Math.max(labels[u], labels[v]);
                sorted.bundles.computeIfAbsent(pair, unused -> new Bundle()).add(u, v, weight, resistance, stretch);
            } else {
                sorted.listed.add(u, v, weight);
            }
        }
    }

    /** What became of some edges. */
    private static final class Sorted implements Serializable {
        private static final long serialVersionUID = 1L;

        private final EdgeBuffer listed = new EdgeBuffer(0);
        private final LinkedHashMap<Long, Bundle> bundles = new LinkedHashMap<>();
        private double loss;

        /** Without the other's listed edges. */
        void add(Sorted other) {
            loss += other.loss;
            other.bundles.forEach((pair, bundle) -> bundles.merge(pair, bundle, Bundle::join));
        }
    }

    /** The edges between two clusters that become one. */
    private static final class Bundle implements Serializable {
        private static final long serialVersionUID = 1L;

        private int source;
        private int target;
        private double heaviest;
        private double resistance;
        private double others;
        private double othersMoved;
        private double stretch;
        private long count;

        void add(int u, int v, double weight, double ofEnds, double ownStretch) {
            stretch += ownStretch;
            count++;
            boolean leads = weight > heaviest;
            others += leads ? heaviest : weight;
            othersMoved += leads ? heaviest * resistance : weight * ofEnds;
            if (leads) {
                source = u;
                target = v;
                heaviest = weight;
                resistance = ofEnds;
            }
        }

        Bundle join(Bundle other) {
            add(other.source, other.target, other.heaviest, other.resistance, other.stretch);
            count += other.count - 1;
            others += other.others;
            othersMoved += other.othersMoved;
            return this;
        }
    }
}
