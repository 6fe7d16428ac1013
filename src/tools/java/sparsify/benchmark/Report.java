package sparsify.benchmark;

import java.util.Locale;
import java.util.stream.DoubleStream;

/** Clocks, and Markdown tables. */
final class Report {
    private static final double SHORT_SECONDS = 2;

    private Report() {}

    static void header(String columns) {
        System.out.printf("%n| %s |%n%s|%n", columns, "|---".repeat(columns.split("\\|").length));
    }

    static void row(String format, Object... values) {
        System.out.println("| " + String.format(Locale.ROOT, format, values) + " |");
    }

    static double once(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** After a run that warms up: the median of three, or one more run if the work is long. */
    static double seconds(Runnable work) {
        int runs = once(work) < SHORT_SECONDS ? 3 : 1;
        return DoubleStream.generate(() -> once(work)).limit(runs).sorted().toArray()[runs / 2];
    }
}
