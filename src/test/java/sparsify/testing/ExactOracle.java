package sparsify.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import sparsify.graph.DisjointSets;
import sparsify.graph.Graph;

/** Textbook Gaussian elimination with hundreds of digits, for small graphs with any weights. */
public final class ExactOracle {
    /** Lets a bound be met with equality, which elimination cannot tell from a miss. */
    private static final BigDecimal TOUCHING = new BigDecimal("1e-30");

    private final Graph graph;
    private final MathContext digits;
    private final int[] index;
    private final int size;

    public ExactOracle(Graph graph) {
        this.graph = graph;
        double span = Arrays.stream(graph.weights()).map(Math::log10).max().orElse(0)
                - Arrays.stream(graph.weights()).map(Math::log10).min().orElse(0);
        digits = new MathContext(60 + (int) span);
        DisjointSets components = DisjointSets.componentsOf(graph);
        index = new int[graph.nodeCount()];
        int free = 0;
        for (int node = 0; node < index.length; node++) {
            index[node] = components.find(node) == node ? -1 : free++;
        }
        size = free;
    }

    /** Whether new weights on the graph's edges lie within the bounds, exactly. */
    public boolean within(double[] weights, double lambdaMin, double lambdaMax) {
        return eliminate(matrix(weights, 1, TOUCHING.subtract(new BigDecimal(lambdaMin))))
                && eliminate(matrix(
                        weights, -1, TOUCHING.add(new BigDecimal(lambdaMax).multiply(TOUCHING.add(BigDecimal.ONE)))));
    }

    /** The leverage of an edge: eliminating L from [L b; bᵀ 0] leaves minus the resistance. */
    public double leverage(int edge) {
        BigDecimal[][] matrix = matrix(graph.weights(), 1, BigDecimal.ZERO);
        int[] ends = {index[graph.sources()[edge]], index[graph.targets()[edge]]};
        for (int end = 0; end < 2; end++) {
            if (ends[end] >= 0) {
                matrix[size][ends[end]] = BigDecimal.valueOf(1 - 2L * end);
            }
        }
        eliminate(matrix);
        return matrix[size][size]
                .negate()
                .multiply(new BigDecimal(graph.weights()[edge]))
                .doubleValue();
    }

    /** The lower triangle of a · L_weights + b · L_graph, grounded, with a spare row. */
    private BigDecimal[][] matrix(double[] weights, double a, BigDecimal b) {
        BigDecimal[][] matrix = new BigDecimal[size + 1][size + 1];
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
        for (int edge = 0; edge < weights.length; edge++) {
            BigDecimal weight = new BigDecimal(weights[edge])
                    .multiply(new BigDecimal(a))
                    .add(new BigDecimal(graph.weights()[edge]).multiply(b), digits);
            int u = index[graph.sources()[edge]];
            int v = index[graph.targets()[edge]];
            for (int end : new int[] {u, v}) {
                if (end >= 0) {
                    matrix[end][end] = matrix[end][end].add(weight, digits);
                }
            }
            if (u >= 0 && v >= 0) {
                matrix[v][u] = weight.negate();
            }
        }
        return matrix;
    }

    private boolean eliminate(BigDecimal[][] matrix) {
        for (int k = 0; k < size; k++) {
            if (matrix[k][k].signum() <= 0) {
                return false;
            }
            for (int i = k + 1; i <= size; i++) {
                BigDecimal factor = matrix[i][k].divide(matrix[k][k], digits);
                for (int j = k + 1; j <= i && factor.signum() != 0; j++) {
                    matrix[i][j] = matrix[i][j].subtract(factor.multiply(matrix[j][k], digits), digits);
                }
            }
        }
        return true;
    }
}
