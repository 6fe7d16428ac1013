package sparsify.sample;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import sparsify.linalg.sparse.Estimate;
import sparsify.score.NoiseModel;
import sparsify.tuning.Knob;

/** Runs a search in a pool that suits the expected result, and in a larger one whenever that proves too small. */
public final class GrowingPool implements Search {
    private static final int GROWTH = 3;

    /** The heap per edge of a pool that outgrows what was reserved for it. */
    private static final int BYTES_PER_EDGE = 160;

    private final Problem problem;
    private final NoiseModel model;
    private final double errorPerNoise;
    private final DoubleFunction<Search> forSize;
    private @Nullable Search search;
    private double size;

    /**
     * @param errorPerNoise what the search is expected to reach
     * @param forSize draws the pool for a result of some size, and gives the search in it
     */
    public GrowingPool(Problem problem, NoiseModel model, double errorPerNoise, DoubleFunction<Search> forSize) {
        this.problem = problem;
        this.model = model;
        this.errorPerNoise = errorPerNoise;
        this.forSize = forSize;
    }

    @Override
    public Optional<Estimate> within(double target) {
        if (search == null) {
            size = Math.max(problem.graph().nodeCount(), model.countAtNoise(target / errorPerNoise));
            search = forSize.apply(size);
        }
        Optional<Estimate> found = search.within(target);
        double results = problem.tuning().get(Knob.POOL);
        while (found.isEmpty()
                && Double.isFinite(Pool.rate(problem.graph(), model, Pool.size(size, problem.tuning())))) {
            size = GROWTH * Math.max(size, Pool.LEAST_SIZE / results);
            problem.job()
                    .keepHeap(
                            (long) (BYTES_PER_EDGE * Math.min(problem.graph().edgeCount(), results * size)),
                            "searching");
            search = forSize.apply(size);
            found = search.within(target);
        }
        return found;
    }

    @Override
    public Estimate atBudget(int budget) {
        return forSize.apply(budget).atBudget(budget);
    }
}
