package sparsify.answer;

import java.util.function.Function;
import sparsify.graph.Graph;
import sparsify.job.Job;
import sparsify.source.Memberships;
import sparsify.testing.Baskets;
import sparsify.testing.Jobs;
import sparsify.testing.WholeGraphs;
import sparsify.whole.ListedGraph;
import sparsify.whole.WholeGraph;

/** One graph as each kind of whole graph, none of which is ever listed in another's place. */
enum Form {
    LISTED,
    /** Each edge is a group of two. */
    GROUPS,
    STREAM;

    <T> T answer(Graph graph, Answer<T> answer) {
        return answer(graph, answer, Jobs.job());
    }

    <T> T answer(Graph graph, Answer<T> answer, Job job) {
        return with(graph, job, whole -> answer.of(whole, heap(), job));
    }

    /** With none, no stream is listed. */
    long heap() {
        return this == STREAM ? 0 : Long.MAX_VALUE;
    }

    <T> T with(Graph graph, Job job, Function<WholeGraph, T> work) {
        return switch (this) {
            case LISTED -> work.apply(new ListedGraph(graph));
            case GROUPS -> work.apply(groupsOfTwo(graph).whole(Memberships.Metric.COUNT, 0));
            case STREAM -> WholeGraphs.onDisk(graph, job, work);
        };
    }

    private static Baskets groupsOfTwo(Graph graph) {
        Baskets baskets = new Baskets(graph.nodeCount(), graph.edgeCount());
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            double factor = Math.sqrt(graph.weights()[edge]);
            baskets.add(graph.sources()[edge], edge, factor).add(graph.targets()[edge], edge, factor);
        }
        return baskets;
    }
}
