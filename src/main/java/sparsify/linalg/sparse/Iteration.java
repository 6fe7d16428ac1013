package sparsify.linalg.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sparsify.job.Job;

/** A method that needs one product with a {@link Laplacian} in each step, and so can share passes with others. */
public interface Iteration {
    /** Sets the {@link #directions} of the next step. False if the iteration has ended. */
    boolean prepare();

    double[][] directions();

    /** Where the product with each direction is put. */
    double[][] products();

    /** Takes the step, once the products are there. */
    void advance();

    /** Runs iterations to their ends: each on a thread of its own, or in the same passes where those are dear. */
    static void run(List<? extends Iteration> iterations, Laplacian laplacian, Job job) {
        if (laplacian.passCost() == PassCost.DEAR) {
            runTogether(iterations, laplacian, job);
            return;
        }
        job.forEach(iterations.size(), index -> {
            Iteration iteration = iterations.get(index);
            while (iteration.prepare()) {
                job.checkpoint();
                laplacian.multiply(iteration.directions(), iteration.products(), job);
                iteration.advance();
            }
        });
    }

    private static void runTogether(List<? extends Iteration> iterations, Laplacian laplacian, Job job) {
        List<Iteration> running = new ArrayList<>(iterations);
        running.removeIf(iteration -> !iteration.prepare());
        while (!running.isEmpty()) {
            laplacian.multiply(
                    running.stream()
                            .flatMap(each -> Arrays.stream(each.directions()))
                            .toArray(double[][]::new),
                    running.stream()
                            .flatMap(each -> Arrays.stream(each.products()))
                            .toArray(double[][]::new),
                    job);
            job.forEach(running.size(), index -> running.get(index).advance());
            running.removeIf(iteration -> !iteration.prepare());
        }
    }
}
