package sparsify.source;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import sparsify.graph.Graph;
import sparsify.testing.Graphs;

class DrawTest {
    /** At this rate a few of the nodes draw no edge, and hang by one that has a 400th of their degree. */
    @Test
    void aNodeThatDrewNoEdgeKeepsItsDegree() {
        Graph clique = Graphs.complete(401);
        double[] degrees = clique.degrees();
        Draw draw = new ListedGraph(clique).draw(Sketch.ofDegrees(degrees), 2, 1, job());
        assertThat(draw.chances()).contains(1);
        double[] sorted = Arrays.stream(draw.reweighted(degrees, job()).degrees())
                .sorted()
                .toArray();
        assertThat(sorted[0]).isGreaterThan(100);
    }
}
