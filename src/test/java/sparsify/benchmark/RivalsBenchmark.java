package sparsify.benchmark;

import static sparsify.testing.Jobs.job;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.DecimalFormat;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import sparsify.analysis.Verification;
import sparsify.certify.Bounds;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.Adjacency;
import sparsify.graph.Graph;
import sparsify.linalg.Solver;
import sparsify.method.Resistance;

/**
 * The error at equal size against what users do today. Each rival's weights are multiplied by the one factor that
 * serves it best, which no user could know, so its error never exceeds 1.
 */
final class RivalsBenchmark {
    private static final double[] SHARES = {0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9};
    private static final List<String> NAMES =
            List.of("sparsify.resistance", "uniform sampling", "top-k neighbours", "weight threshold");
    private static final Color[] COLOURS = {
        new Color(0x0072B2), new Color(0xE69F00), new Color(0x009E73), new Color(0xCC79A7)
    };

    private RivalsBenchmark() {}

    static void run(Inputs inputs) {
        Report.header("graph | kept | " + String.join(" | ", NAMES));
        NumberAxis errors = new NumberAxis("error (eps)");
        errors.setRange(0, 1.03);
        CombinedRangeXYPlot plots = new CombinedRangeXYPlot(errors);
        inputs.forEach(List.of(Inputs.SOCIAL, Inputs.SIMILARITY), graph -> graph.nodeCount() <= 6000, (name, graph) -> {
            XYSeriesCollection lines = new XYSeriesCollection();
            NAMES.forEach(rival -> lines.addSeries(new XYSeries(rival)));
            for (double share : SHARES) {
                int size = (int) (share * graph.edgeCount());
                if (size >= graph.nodeCount()) {
                    double[] found = errorsAt(size, graph);
                    IntStream.range(0, found.length)
                            .forEach(rival -> lines.getSeries(rival).add(share, found[rival]));
                    Report.row(
                            "%s | %.0f%% | %.3f | %.3f | %.3f | %.3f",
                            name, 100 * share, found[0], found[1], found[2], found[3]);
                }
            }
            plots.add(plot(
                    "share kept of a " + name + " graph (" + String.format("%,d", graph.edgeCount())
                            + " relationships)",
                    lines,
                    plots.getSubplots().isEmpty()));
        });
        plots.setGap(30);
        JFreeChart chart = new JFreeChart(plots);
        chart.setBackgroundPaint(Color.WHITE);
        chart.getLegend().setItemFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
        try {
            ChartUtils.saveChartAsPNG(new File("target", "error-by-size.png"), chart, 1000, 430);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static double[] errorsAt(int size, Graph graph) {
        double[] luck = new SplittableRandom(1).doubles(graph.edgeCount()).toArray();
        int[] ranks = bestRanks(graph, luck);
        double[] ours = new Resistance()
                .sparsify(graph, new Options(new Goal.Budget(size), Effort.NORMAL, Solver.AUTO, 42), job())
                .weights();
        return new double[] {
            measure(graph, ours).eps(),
            rival(graph, size, edge -> 0, luck),
            rival(graph, size, edge -> ranks[edge], luck),
            rival(graph, size, edge -> -graph.weights()[edge], luck)
        };
    }

    /** Keeps the edges of least key, with ties broken by luck. */
    private static double rival(Graph graph, int size, IntToDoubleFunction key, double[] luck) {
        double[] weights = new double[graph.edgeCount()];
        IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(key::applyAsDouble).thenComparingDouble(edge -> luck[edge]))
                .limit(size)
                .forEach(edge -> weights[edge] = graph.weights()[edge]);
        Bounds bounds = measure(graph, weights);
        return bounds.centre(weights).eps();
    }

    /** The least k for which an edge is among the k heaviest of one of its nodes. */
    private static int[] bestRanks(Graph graph, double[] luck) {
        Adjacency adjacency = Adjacency.of(graph, job());
        int[] ranks = new int[graph.edgeCount()];
        Arrays.fill(ranks, Integer.MAX_VALUE);
        for (int u = 0; u < graph.nodeCount(); u++) {
            List<Integer> heaviestFirst = Arrays.stream(
                            adjacency.edges(), adjacency.starts()[u], adjacency.starts()[u + 1])
                    .boxed()
                    .sorted(Comparator.<Integer>comparingDouble(edge -> -graph.weights()[edge])
                            .thenComparingDouble(edge -> luck[edge]))
                    .toList();
            for (int rank = 0; rank < heaviestFirst.size(); rank++) {
                ranks[heaviestFirst.get(rank)] = Math.min(ranks[heaviestFirst.get(rank)], rank);
            }
        }
        return ranks;
    }

    private static Bounds measure(Graph graph, double[] weights) {
        return Verification.of(graph, graph.keeping(weights), Solver.DENSE, 1, job())
                .bounds();
    }

    private static XYPlot plot(String label, XYSeriesCollection lines, boolean inLegend) {
        NumberAxis shares = new NumberAxis(label);
        shares.setNumberFormatOverride(new DecimalFormat("0%"));
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        for (int rival = 0; rival < COLOURS.length; rival++) {
            renderer.setSeriesPaint(rival, COLOURS[rival]);
            renderer.setSeriesStroke(rival, new BasicStroke(rival == 0 ? 3.5f : 2));
            renderer.setSeriesVisibleInLegend(rival, inLegend);
        }
        return new XYPlot(lines, shares, null, renderer);
    }
}
