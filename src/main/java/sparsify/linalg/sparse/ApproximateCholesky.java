package sparsify.linalg.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import sparsify.graph.Capacity;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.linalg.Conditioning;

/**
 * Gaussian elimination that replaces each clique of fill by a random sample of it with the same expectation (Gao, Kyng
 * and Spielman, arXiv 2303.00709). It takes O(split · m log n) time and never subtracts, so weights of any spread keep
 * their precision. Every edge counts as {@code split} parallel strands: more strands give a better, larger factor.
 */
public final class ApproximateCholesky {
    private static final int[] NO_LINKS = {};
    private static final double[] NO_WEIGHTS = {};
    private static final String FACTOR = "The sparse solver's factor";

    private final int split;
    private final SplittableRandom random;

    // The remaining graph. A link to an eliminated node is dropped when its list is next read or full.
    private final int[][] links;
    private final double[][] linkWeights;
    private final int[] linkCounts;
    private final long[] degrees;
    private final boolean[] eliminated;

    // The star of the node being eliminated, with parallel links merged.
    private final int[] placeInStar;
    private final int[] starNodes;
    private final int[] starStrands;
    private final double[] starWeights;
    private final long[] byWeight;
    private final double[] laterWeight;

    private ApproximateCholesky(Graph graph, int split, SplittableRandom random, Job job) {
        this.split = split;
        this.random = random;
        int nodeCount = graph.nodeCount();
        links = new int[nodeCount][];
        linkWeights = new double[nodeCount][];
        linkCounts = new int[nodeCount];
        degrees = new long[nodeCount];
        eliminated = new boolean[nodeCount];
        placeInStar = new int[nodeCount];
        starNodes = new int[nodeCount];
        starStrands = new int[nodeCount];
        starWeights = new double[nodeCount];
        byWeight = new long[nodeCount];
        laterWeight = new double[nodeCount + 1];
        Arrays.fill(placeInStar, -1);
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            degrees[graph.sources()[edge]]++;
            degrees[graph.targets()[edge]]++;
        }
        for (int u = 0; u < nodeCount; u++) {
            links[u] = new int[Capacity.withRoom(degrees[u] + 1, FACTOR) + 1];
            linkWeights[u] = new double[links[u].length];
            degrees[u] = 0;
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            job.checkpoint(edge);
            // A link of all strands is stored as the complement of its node; any other link is one strand.
            connect(~graph.sources()[edge], ~graph.targets()[edge], graph.weights()[edge]);
        }
    }

    /** The heap of making a factor with two strands, and of keeping it. */
    public static long bytes(long nodeCount, long edgeCount) {
        return 260 * edgeCount + 200 * nodeCount;
    }

    /** Factors a connected graph of at least two nodes. The ground is its node of greatest weighted degree. */
    public static Factor factor(Graph graph, int split, SplittableRandom random, Job job) {
        return factor(graph, Conditioning.ground(graph), split, random, job);
    }

    public static Factor factor(Graph graph, int ground, int split, SplittableRandom random, Job job) {
        return new ApproximateCholesky(graph, split, random, job).run(ground, graph.edgeCount(), job);
    }

    private Factor run(int ground, int edgeCount, Job job) {
        int steps = links.length - 1;
        DegreeQueue queue = new DegreeQueue(links.length, (long) split * links.length);
        for (int u = steps; u >= 0; u--) {
            if (u != ground) {
                queue.put(u, degrees[u]);
            }
        }
        int[] order = new int[steps + 1];
        double[] pivots = new double[steps];
        int[] starts = new int[steps + 1];
        int[] neighbours = new int[2 * edgeCount];
        double[] shares = new double[neighbours.length];
        for (int step = 0; step < steps; step++) {
            if ((step & 0x3F) == 0x3F) {
                job.checkpoint();
            }
            order[step] = queue.pop();
            int size = removeStar(order[step]);
            pivots[step] = laterWeight[0];
            if (!(pivots[step] > Double.MIN_NORMAL)) {
                throw Conditioning.defeated();
            }
            long fill = (long) starts[step] + size;
            if (fill > neighbours.length) {
                neighbours = Arrays.copyOf(neighbours, Capacity.withRoom(fill, FACTOR));
                shares = Arrays.copyOf(shares, neighbours.length);
            }
            starts[step + 1] = (int) fill;
            addCliqueSample(size);
            for (int i = 0; i < size; i++) {
                neighbours[starts[step] + i] = starNodes[i];
                shares[starts[step] + i] = starWeights[i] / pivots[step];
                if (starNodes[i] != ground) {
                    queue.put(starNodes[i], degrees[starNodes[i]]);
                }
            }
        }
        order[steps] = ground;
        return new Factor(
                order, pivots, starts, Arrays.copyOf(neighbours, starts[steps]), Arrays.copyOf(shares, starts[steps]));
    }

    /** Takes a node out of the graph, leaves its star in the scratch arrays, and returns the star's size. */
    private int removeStar(int centre) {
        eliminated[centre] = true;
        int size = 0;
        for (int i = 0; i < linkCounts[centre]; i++) {
            int link = links[centre][i];
            int v = nodeOf(link);
            if (!eliminated[v]) {
                if (placeInStar[v] < 0) {
                    placeInStar[v] = size;
                    starNodes[size] = v;
                    starStrands[size] = 0;
                    starWeights[size++] = 0;
                }
                starStrands[placeInStar[v]] = Math.min(split, starStrands[placeInStar[v]] + strandsOf(link));
                starWeights[placeInStar[v]] += linkWeights[centre][i];
                degrees[v] -= strandsOf(link);
            }
        }
        links[centre] = NO_LINKS;
        linkWeights[centre] = NO_WEIGHTS;
        for (int i = 0; i < size; i++) {
            placeInStar[starNodes[i]] = -1;
            byWeight[i] = Double.doubleToRawLongBits(starWeights[i]) & 0xFFFFFFFF00000000L | i;
        }
        Arrays.sort(byWeight, 0, size);
        laterWeight[size] = 0;
        for (int rank = size - 1; rank >= 0; rank--) {
            laterWeight[rank] = laterWeight[rank + 1] + starWeights[(int) byWeight[rank]];
        }
        return size;
    }

    /** Joins each strand of the star to a heavier neighbour, drawn in proportion to its weight. */
    private void addCliqueSample(int size) {
        for (int rank = 0; rank < size - 1; rank++) {
            int place = (int) byWeight[rank];
            int strands = starStrands[place];
            double later = laterWeight[rank + 1];
            double weight = starWeights[place] * (later / laterWeight[0]) / strands;
            for (int strand = 0; strand < strands; strand++) {
                int partner = rankAt((strand + random.nextDouble()) / strands * later, rank + 1, size - 1);
                connect(starNodes[place], starNodes[(int) byWeight[partner]], weight);
            }
        }
    }

    /** The last rank between the two whose weight, with that of all later ones, exceeds the given mass. */
    private int rankAt(double mass, int first, int last) {
        int base = first;
        for (int length = last - first + 1; length > 1; length -= length / 2) {
            base = laterWeight[base + length / 2] > mass ? base + length / 2 : base;
        }
        return base;
    }

    private void connect(int linkA, int linkB, double weight) {
        append(nodeOf(linkA), linkB, weight);
        append(nodeOf(linkB), linkA, weight);
    }

    private void append(int u, int link, double weight) {
        if (linkCounts[u] == links[u].length) {
            makeRoom(u);
        }
        links[u][linkCounts[u]] = link;
        linkWeights[u][linkCounts[u]++] = weight;
        degrees[u] += strandsOf(link);
    }

    private void makeRoom(int u) {
        int live = 0;
        for (int i = 0; i < linkCounts[u]; i++) {
            links[u][live] = links[u][i];
            linkWeights[u][live] = linkWeights[u][i];
            live += eliminated[nodeOf(links[u][i])] ? 0 : 1;
        }
        linkCounts[u] = live;
        if (4L * live > 3L * links[u].length) {
            links[u] = Arrays.copyOf(links[u], Capacity.withRoom(live + 1L + live / 3, FACTOR));
            linkWeights[u] = Arrays.copyOf(linkWeights[u], links[u].length);
        }
    }

    private int strandsOf(int link) {
        return link < 0 ? split : 1;
    }

    private static int nodeOf(int link) {
        return link ^ link >> 31;
    }
}
