package sparsify.answer;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparsify.job.Job;

/**
 * Chooses a class for each free node of one component, from the classes' harmonic functions. They come one at a time,
 * and only the few highest scores of a node are kept.
 *
 * <p>The class with the best-connected seeds would swamp the others. So each is divided by its sum, and then scaled as
 * little as brings its share of the nodes within two standard errors of its share of the seeds. That would split a
 * clean cluster whose seeds were not drawn evenly. So a class whose function is a clear step, with its own seeds above
 * and all others below, simply takes the nodes above.
 */
final class ClassScores {
    static final int KEPT = 12;

    /** A node's scores and classes, its other fields, and its places in the lists of a class. */
    static final int BYTES_PER_NODE = (8 + 4 + 4) * KEPT + 56;

    /** A step is clear if few values lie within this share of its height from its middle. */
    private static final double GAP = 0.2;

    /** Few is this share of the nodes on its smaller side. */
    private static final double IN_GAP = 0.05;

    /** The share of the seeds at a step that may be on its wrong side. */
    private static final double STRAYS = 0.1;

    /** A step under this share of its top may be the solver's error. */
    private static final double LEAST_STEP = 1e-3;

    private static final double LEAST_VALUE = 1e-300;
    private static final int MOST_ROUNDS = 60;

    /** The scaling ends with a round that moves under this share of the nodes. */
    private static final double SETTLED = 2e-4;

    private final int[] nodes;
    private final int[] seeds;
    private final int[] seedClasses;
    private final int[] seedCounts;
    private final int width;

    // Per node, the logarithms of its highest scores, descending, and their classes.
    private final double[][] scores;
    private final int[][] classes;

    /** Per node, the sum of its other scores. */
    private final double[] rests;

    // Per node, the class whose clear step it is on, and its value there.
    private final int[] clearClasses;
    private final double[] clearValues;
    private final boolean[] isClear;

    /** @param seedClasses per seed, its class, numbered from 0 within the component */
    ClassScores(int[] nodes, int[] seeds, int[] seedClasses) {
        this.nodes = nodes;
        this.seeds = seeds;
        this.seedClasses = seedClasses;
        seedCounts = new int[Arrays.stream(seedClasses).max().orElseThrow() + 1];
        Arrays.stream(seedClasses).forEach(of -> seedCounts[of]++);
        width = Math.min(KEPT, seedCounts.length);
        scores = new double[width][nodes.length];
        classes = new int[width][nodes.length];
        Arrays.stream(scores).forEach(rank -> Arrays.fill(rank, Double.NEGATIVE_INFINITY));
        rests = new double[nodes.length];
        clearClasses = new int[nodes.length];
        clearValues = new double[nodes.length];
        isClear = new boolean[seedCounts.length];
    }

    int classCount() {
        return seedCounts.length;
    }

    /**
     * Takes a class's function, by the nodes of the whole graph.
     *
     * @param values at a seed, the mean of its neighbours
     */
    void add(int of, double[] values) {
        double[] own = Arrays.stream(nodes)
                .mapToDouble(u -> Math.max(LEAST_VALUE, values[u]))
                .toArray();
        double sum = Arrays.stream(own).sum();
        double step = clearStep(own);
        isClear[of] = partsSeeds(of, values, step);
        for (int i = 0; i < own.length; i++) {
            insert(i, of, Math.log(own[i] / sum));
            if (isClear[of] && own[i] > step && own[i] > clearValues[i]) {
                clearClasses[i] = of;
                clearValues[i] = own[i];
            }
        }
    }

    /** Tells of each node's winner, and of its share of the node's scaled values. */
    void choose(Winners winners, Job job) {
        double[] offsets = offsets(job);
        for (int i = 0; i < nodes.length; i++) {
            job.checkpoint(i);
            int best = 0;
            for (int rank = 1; rank < width; rank++) {
                best = scaled(i, rank, offsets) > scaled(i, best, offsets) ? rank : best;
            }
            double top = scaled(i, best, offsets);
            double sum = rests[i] == 0 ? 0 : Math.exp(Math.log(rests[i]) - top);
            for (int rank = 0; rank < width; rank++) {
                sum += Math.exp(scaled(i, rank, offsets) - top);
            }
            if (clearValues[i] > 0) {
                double share = classes[best][i] == clearClasses[i] ? 1 / sum : 0;
                winners.take(nodes[i], clearClasses[i], Math.min(1, Math.max(share, clearValues[i])));
            } else {
                winners.take(nodes[i], classes[best][i], 1 / sum);
            }
        }
    }

    private void insert(int i, int of, double score) {
        int rank = width - 1;
        rests[i] += Math.exp(Math.min(score, scores[rank][i]));
        if (score > scores[rank][i]) {
            for (; rank > 0 && scores[rank - 1][i] < score; rank--) {
                scores[rank][i] = scores[rank - 1][i];
                classes[rank][i] = classes[rank - 1][i];
            }
            scores[rank][i] = score;
            classes[rank][i] = of;
        }
    }

    /** The threshold that explains most of the variance (Otsu, 1979), or infinity if that is not a clear step. */
    private static double clearStep(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        double mean = Arrays.stream(sorted).sum() / count;
        double best = 0;
        double below = 0;
        int lowerCount = 0;
        double lower = 0;
        double upper = 0;
        for (int size = 1; size < count; size++) {
            below += sorted[size - 1] - mean;
            if (below * below / size / (count - size) > best) {
                best = below * below / size / (count - size);
                lowerCount = size;
                lower = mean + below / size;
                upper = mean - below / (count - size);
            }
        }
        double step = (lower + upper) / 2;
        double gap = GAP * (upper - lower);
        long inGap = Arrays.stream(sorted)
                .filter(value -> Math.abs(value - step) < gap)
                .count();
        return upper - lower > LEAST_STEP * upper && inGap <= IN_GAP * Math.min(lowerCount, count - lowerCount)
                ? step
                : Double.POSITIVE_INFINITY;
    }

    private boolean partsSeeds(int of, double[] values, double step) {
        return IntStream.range(0, seeds.length)
                        .filter(i -> values[seeds[i]] > step != (seedClasses[i] == of))
                        .count()
                <= STRAYS * seedCounts[of];
    }

    /**
     * The logarithm of each class's scale. Where clear steps take half of the nodes or of the seeds, the shares are
     * those of what they leave.
     */
    private double[] offsets(Job job) {
        int[] open = IntStream.range(0, nodes.length)
                .filter(i -> clearValues[i] == 0)
                .toArray();
        int[][] contested = contested(open);
        int openSeeds = IntStream.range(0, classCount())
                .map(of -> isClear[of] ? 0 : seedCounts[of])
                .sum();
        boolean areMostlyClear = 2L * open.length <= nodes.length || 2L * openSeeds <= seeds.length;
        double seedCount = areMostlyClear ? openSeeds : seeds.length;
        double nodeCount = areMostlyClear ? open.length : nodes.length;
        double[] offsets = new double[classCount()];
        for (int round = 0; round < MOST_ROUNDS; round++) {
            long moved = 0;
            for (int of = 0; of < offsets.length; of++) {
                job.checkpoint();
                if (!isClear[of] && contested[of].length > 1) {
                    double share = seedCounts[of] / seedCount;
                    double margin = 2 * Math.sqrt(share * (1 - share) / seedCount);
                    double[] behind = behind(of, contested[of], offsets);
                    long before = won(behind, offsets[of]);
                    offsets[of] = offset(
                            behind, Math.floor((share - margin) * nodeCount), Math.ceil((share + margin) * nodeCount));
                    moved += Math.abs(won(behind, offsets[of]) - before);
                }
            }
            if (moved <= SETTLED * open.length) {
                break;
            }
        }
        return offsets;
    }

    /** Per class, those of some nodes that have kept its score. */
    private int[][] contested(int[] open) {
        int[] counts = new int[classCount()];
        for (int[] rank : classes) {
            Arrays.stream(open).forEach(i -> counts[rank[i]]++);
        }
        int[][] contested = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int i : open) {
            for (int[] rank : classes) {
                contested[rank[i]][--counts[rank[i]]] = i;
            }
        }
        return contested;
    }

    /** How far a class, before its own scaling, lies behind the best of the others at some nodes. */
    private double[] behind(int of, int[] some, double[] offsets) {
        double[] behind = new double[some.length];
        Arrays.setAll(behind, place -> {
            int i = some[place];
            double own = 0;
            double others = Double.NEGATIVE_INFINITY;
            for (int rank = 0; rank < width; rank++) {
                if (classes[rank][i] == of) {
                    own = scores[rank][i];
                } else if (scaled(i, rank, offsets) > others) {
                    others = scaled(i, rank, offsets);
                }
            }
            return others - own;
        });
        return behind;
    }

    /** The least one with which a class wins between so many nodes. */
    private static double offset(double[] behind, double least, double most) {
        long won = won(behind, 0);
        if (won >= least && won <= most) {
            return 0;
        }
        Arrays.sort(behind);
        int wanted = (int) Math.max(1, Math.min(behind.length - 1, won < least ? least : most));
        return (behind[wanted - 1] + behind[wanted]) / 2;
    }

    private static long won(double[] behind, double offset) {
        return Arrays.stream(behind).filter(gap -> gap < offset).count();
    }

    private double scaled(int i, int rank, double[] offsets) {
        return scores[rank][i] + offsets[classes[rank][i]];
    }

    /** Told of a node of the whole graph, and of a class by its number within the component. */
    @FunctionalInterface
    interface Winners {
        void take(int node, int of, double score);
    }
}
