package sparsify.benchmark;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Line plots side by side, on one axis from 0 to 1. Each gets the same lines in the same order, ours first. */
final class Plots {
    static final List<Color> COLOURS =
            List.of(new Color(0x0072B2), new Color(0xE69F00), new Color(0x009E73), new Color(0xCC79A7));

    private final CombinedRangeXYPlot plots;
    private XYSeriesCollection lines = new XYSeriesCollection();

    Plots(String label) {
        NumberAxis axis = new NumberAxis(label);
        axis.setRange(0, 1.03);
        plots = new CombinedRangeXYPlot(axis);
        plots.setGap(30);
    }

    void start(String label) {
        lines = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        for (int line = 0; line < COLOURS.size(); line++) {
            renderer.setSeriesPaint(line, COLOURS.get(line));
            renderer.setSeriesStroke(line, new BasicStroke(line == 0 ? 3.5f : 2));
            renderer.setSeriesVisibleInLegend(line, plots.getSubplots().isEmpty());
        }
        plots.add(new XYPlot(lines, new NumberAxis(label), null, renderer));
    }

    void add(String line, double x, double y) {
        if (lines.getSeriesIndex(line) < 0) {
            lines.addSeries(new XYSeries(line));
        }
        lines.getSeries(line).add(x, y);
    }

    void save(String name) {
        save(plots, name, 430);
    }

    /** As a PNG in target/. */
    static void save(Plot plot, String name, int height) {
        JFreeChart chart = new JFreeChart(plot);
        chart.setBackgroundPaint(Color.WHITE);
        chart.getLegend().setItemFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
        try {
            ChartUtils.saveChartAsPNG(new File("target", name + ".png"), chart, 1000, height);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
