package sparsify.refit;

import static org.assertj.core.api.Assertions.assertThat;
import static sparsify.testing.Jobs.job;

import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsify.certify.Risk;
import sparsify.engine.Engine;
import sparsify.linalg.sparse.NearModel;
import sparsify.sample.Problem;
import sparsify.testing.Graphs;
import sparsify.tuning.Knob;
import sparsify.tuning.Tuning;

class FitTargetTest {
    /** The result is so exact that neither model can stand in for the graph, and so only their errors are read. */
    @ParameterizedTest
    @CsvSource({"0.1, false", "0.3, true"})
    void aSampleStandsInUnlessTheGraphIsEvenInItsWorstDirectionToo(double greatestError, boolean refits) {
        Tuning tuning = Tuning.DEFAULT.with(Knob.STAND_IN, 1);
        SplittableRandom random = new SplittableRandom(1);
        Engine engine = Engine.ofPiece(Graphs.complete(800), false, Risk.PER_CALL, tuning, random, job());
        Problem plain = engine.problem();
        Optional<NearModel> model = Optional.of(new NearModel(null, 0.02, greatestError));
        Problem problem =
                new Problem(plain.graph(), plain.preconditioner(), model, plain.precision(), tuning, random, job());

        assertThat(FitTarget.exists(problem, engine.leverage(), 100_000)).isEqualTo(refits);
    }
}
