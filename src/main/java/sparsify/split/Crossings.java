package sparsify.split;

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
 * The edges between the clusters of a {@link Survey}, made few enough to list. Those beside a path of far heavier ones
 * are left out, as by {@link Essential}. Of the others between two clusters, those that are faint beside both become
 * one: the heaviest, at the weight of all. An outlier's thousands of edges so end as one.
 *
 * <p>Moving an edge's ends changes its difference of potentials by those along two paths of the forest. The square of
 * that is at most the paths' resistance times the energy within the clusters.
 *
 * @param graph it is the caller's to account for
 * @param bounds of the clusters with these edges, against the whole graph
 */
record Crossings(Graph graph, Bounds bounds) {
    /** The shares of eps that leaving out and moving may cost. Moving seldom costs a millionth of its share. */
    private static final double LOSS_SHARE = 1e-5;

    private static final double MOVING_SHARE = 0.05;

    /** Covers the order of near ties in the linkage, and the rounding of these sums. */
    private static final double SAFETY = 1.01;

    private static final int BYTES_PER_BUNDLE = 128;
    private static final int STRICTER = 1_000;

    static Crossings of(EdgeStream stream, Survey survey, double eps, Job job) {
        if (IntStream.range(0, survey.linkage.merges().size()).allMatch(survey::isInner)) {
            return new Crossings(EdgeBuffer.toGraph(survey.nodeCount, List.of(), Merging.SUM, job), Bounds.IDENTICAL);
        }
        job.phase("joining clusters");
        double[] resistances = new RootedForest(survey.innerForest(job), survey.sums.degrees(), job).resistances();
        double negligible = LOSS_SHARE * eps / survey.nodeCount / survey.edgeCount;
        double allowed = Math.pow(MOVING_SHARE * eps / 2, 2);
        for (double movable = allowed; ; movable /= STRICTER) {
            Sorting sorting = new Sorting(survey.linkage, survey.labels, resistances, negligible, movable);
            Sorted all = new Sorted();
            List<Reservation> memory = new ArrayList<>();
            try (EdgeCollector listed = new EdgeCollector(job)) {
                stream.sweep(
                        sorting,
                        part -> {
                            listed.add(part.listed);
                            int before = all.bundles.size();
                            all.add(part);
                            memory.add(job.reserveHeap(
                                    (long) BYTES_PER_BUNDLE * (all.bundles.size() - before), "joining clusters"));
                        },
                        job);
                double stretch = 0;
                for (Bundle bundle : all.bundles.values()) {
                    all.listed.add(bundle.source, bundle.target, bundle.heaviest + bundle.others);
                    stretch += bundle.othersStretch + bundle.others * bundle.resistance;
                }
                if (SAFETY * stretch <= allowed) {
                    listed.add(all.listed);
                    return new Crossings(
                            listed.toGraph(survey.nodeCount),
                            Bounds.afterLoss(SAFETY * survey.nodeCount * all.loss)
                                    .then(Bounds.afterMoving(SAFETY * stretch)));
                }
            } finally {
                memory.forEach(Reservation::close);
            }
        }
    }

    /**
     * @param negligible the ratio to the lightest edge on its path under which an edge is left out
     * @param movable an edge may be moved if its weight times its ends' resistances is under this
     */
    private record Sorting(Linkage linkage, int[] labels, double[] resistances, double negligible, double movable)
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
            double lightest = linkage.merges().weight(linkage.merge(u, v));
            double ratio = weight / lightest;
            double resistance = resistances[u] + resistances[v];
            // The linkage has no order among the least subnormal numbers.
            if (ratio < negligible && lightest >= Double.MIN_NORMAL) {
                sorted.loss += ratio;
            } else if (weight * resistance < movable) {
                long pair = (long) Math.min(labels[u], labels[v]) * labels.length + Math.max(labels[u], labels[v]);
                sorted.bundles.computeIfAbsent(pair, unused -> new Bundle()).add(u, v, weight, resistance);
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
        private double othersStretch;

        void add(int u, int v, double weight, double ofEnds) {
            boolean leads = weight > heaviest;
            others += leads ? heaviest : weight;
            othersStretch += leads ? heaviest * resistance : weight * ofEnds;
            if (leads) {
                source = u;
                target = v;
                heaviest = weight;
                resistance = ofEnds;
            }
        }

        Bundle join(Bundle other) {
            add(other.source, other.target, other.heaviest, other.resistance);
            others += other.others;
            othersStretch += other.othersStretch;
            return this;
        }
    }
}
