package sparsify.benchmark;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.labels.StandardCategoryItemLabelGenerator;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.CombinedDomainCategoryPlot;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.data.category.DefaultCategoryDataset;

/** Bar charts one above the other, with the same groups of bars. Ours comes first. */
final class Bars {
    private final CombinedDomainCategoryPlot plots = new CombinedDomainCategoryPlot(new CategoryAxis());
    private final List<DefaultCategoryDataset> charts;

    Bars(String... labels) {
        plots.setGap(16);
        charts = Stream.of(labels).map(this::chart).toList();
    }

    /** @param values one for each chart */
    void add(String group, String bar, double[] values) {
        for (int chart = 0; chart < values.length; chart++) {
            charts.get(chart).addValue(values[chart], bar, group);
        }
    }

    void save(String name) {
        Plots.save(plots, name, 520);
    }

    private DefaultCategoryDataset chart(String label) {
        BarRenderer renderer = new BarRenderer();
        renderer.setBarPainter(new StandardBarPainter());
        renderer.setShadowVisible(false);
        renderer.setItemMargin(0.05);
        renderer.setDefaultItemLabelGenerator(new StandardCategoryItemLabelGenerator(
                "{2}",
                new DecimalFormat(
                        plots.getSubplots().isEmpty() ? "0.000" : "0.0",
                        DecimalFormatSymbols.getInstance(Locale.ROOT))));
        renderer.setDefaultItemLabelsVisible(true);
        for (int bar = 0; bar < Plots.COLOURS.size(); bar++) {
            renderer.setSeriesPaint(bar, Plots.COLOURS.get(bar));
            renderer.setSeriesVisibleInLegend(bar, plots.getSubplots().isEmpty());
        }
        NumberAxis axis = new NumberAxis(label);
        axis.setUpperMargin(0.12);
        DefaultCategoryDataset values = new DefaultCategoryDataset();
        plots.add(new CategoryPlot(values, null, axis, renderer));
        return values;
    }
}
