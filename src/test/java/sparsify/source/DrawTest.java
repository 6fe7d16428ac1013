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

        Draw draw = new ListedOperator(clique).draw(Sketch.ofDegrees(degrees), 2, 1, job());

        assertThat(Arrays.stream(draw.reweighted(degrees, job()).degrees()))
                .allSatisfy(degree -> assertThat(degree).isBetween(100.0, 1600.0));
    }

    @Test
    void aFaintNodeDoesNotHoldTwoHeavyOnesTogether() {
        Graph triangle =
                new Graphs(3).edge(0, 1, 1e6).edge(0, 2, 1).edge(1, 2, 1).build();
        KeptEdges kept = new KeptEdges(triangle, triangle.degrees());
        kept.keep(triangle.edge(0, 2), 1);
        kept.keep(triangle.edge(1, 2), 1);

        assertThat(kept.connected(job())).contains(triangle.edge(0, 1));
    }
}
