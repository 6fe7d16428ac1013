package sparsify.benchmark;

import java.util.Locale;
import java.util.stream.Stream;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import sparsify.testing.Client;

/** A table of ways to one end, each against ours, which comes first. Their queries give keptCount and measuredEps. */
final class Ways {
    private final Client db;
    private final int nodeCount;
    private double ours;

    Ways(Client db, int nodeCount) {
        this.db = db;
        this.nodeCount = nodeCount;
        Report.header("way | s | ÷ ours | edges per node | proved error");
    }

    void time(String way, String... statements) {
        long start = System.nanoTime();
        Record summary = Stream.of(statements).map(db::row).toList().get(statements.length - 1);
        double seconds = (System.nanoTime() - start) / 1e9;
        ours = ours == 0 ? seconds : ours;
        Value error = summary.get("measuredEps");
        Report.row(
                "%s | %.1f | %.1f | %.1f | %s",
                way,
                seconds,
                seconds / ours,
                summary.get("keptCount").asDouble() / nodeCount,
                error.isNull() ? "none" : String.format(Locale.ROOT, "%.3f", error.asDouble()));
    }
}
