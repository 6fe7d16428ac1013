package sparsify.testing;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;
import sparsify.graph.EdgeBuffer;
import sparsify.graph.Graph;
import sparsify.graph.Merging;
import sparsify.job.Disk;
import sparsify.job.Job;
import sparsify.job.SpillFiles;
import sparsify.source.disk.SortedRows;
import sparsify.source.disk.SpilledGraph;
import sparsify.whole.Partition;
import sparsify.whole.StreamedGraph;
import sparsify.whole.WholeGraph;

/** Whole graphs that take the ways of large ones, whatever their size. */
public final class WholeGraphs {
    private static final Disk DISK = new Disk(Path.of(System.getProperty("java.io.tmpdir")), Long.MAX_VALUE);

    private WholeGraphs() {}

    /** The same graph, of which no part of more than so many edges is listed to be sparsified. */
    public static WholeGraph listingAtMost(long edges, WholeGraph graph) {
        return (WholeGraph) Proxy.newProxyInstance(
                WholeGraph.class.getClassLoader(), new Class<?>[] {WholeGraph.class}, (proxy, method, arguments) -> {
                    if (arguments != null && arguments[0] instanceof Partition.Rules rules) {
                        arguments[0] = new Partition.Rules(rules.eps(), rules.budget(), 0, edges);
                    }
                    try {
                        return method.invoke(graph, arguments);
                    } catch (InvocationTargetException failure) {
                        throw failure.getCause();
                    }
                });
    }

    /** Does some work on rows that are in a file. */
    public static <T> T onDisk(EdgeBuffer rows, int nodeCount, Merging merging, Job job, Function<WholeGraph, T> work) {
        try (SpillFiles files = new SpillFiles(DISK)) {
            SortedRows sorted = new SortedRows(files, 0, job);
            IntStream.range(0, rows.size())
                    .forEach(row -> sorted.add(rows.source(row), rows.target(row), rows.weight(row), row));
            return work.apply(
                    new StreamedGraph(new SpilledGraph(sorted, nodeCount, weight -> weight, merging, files, job)));
        }
    }

    public static <T> T onDisk(Graph graph, Job job, Function<WholeGraph, T> work) {
        return onDisk(EdgeBuffer.of(graph, 0, graph.edgeCount()), graph.nodeCount(), Merging.SUM, job, work);
    }
}
