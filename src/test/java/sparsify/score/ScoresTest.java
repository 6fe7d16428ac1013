package sparsify.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsify.testing.Jobs.job;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import sparsify.graph.Graph;
import sparsify.testing.Families;

/** The leverage within teams adds up to the nodes less the teams, and that between them to the teams less one. */
class ScoresTest {
    @Test
    void aFewNarrowCutsAreDrawnThreeTimesAsOften() {
        assertThat(favouredSum(Families.teams(120, 40, 1e-8))).isCloseTo(117 + 3 * 2, within(0.01));
    }

    @Test
    void manyNarrowCutsAddOnlyALittleToADraw() {
        assertThat(favouredSum(Families.teams(120, 2, 1e-8))).isCloseTo(1.15 * 119, within(0.01));
    }

    @Test
    void aGraphWithoutNarrowCutsIsDrawnByItsLeverage() {
        assertThat(favouredSum(Families.teams(120, 40, 0.5))).isCloseTo(119, within(0.01));
    }

    private static double favouredSum(Graph graph) {
        Scores favoured = Scores.exact(graph, job()).favouringNarrowCuts(graph.degrees());
        return Arrays.stream(favoured.resistances().scores(graph, job())).sum();
    }
}
