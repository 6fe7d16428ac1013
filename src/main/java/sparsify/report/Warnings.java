package sparsify.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import sparsify.config.GoalKeys;
import sparsify.engine.Sparsification;
import sparsify.job.Bytes;

/** The sentences that tell a user what became of the input. */
public final class Warnings {
    /** A result that keeps more than this share of the edges was hardly worth the call. */
    private static final double LITTLE_REMOVED = 0.85;

    private Warnings() {}

    /** Those of the result itself, and one if it was hardly worth the call. */
    public static List<String> onResult(GoalKeys keys, Sparsification result, long edgeCount) {
        List<String> warnings = new ArrayList<>(result.warnings());
        if (!keys.hasBudget() && result.keptCount() > LITTLE_REMOVED * edgeCount) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Little could be removed at eps %s: %,d of %,d edges are kept. Try a larger eps, keepRatio, keepCount or effort: 'high'; sparsify.tradeoff shows what each size costs.",
                    keys.eps(),
                    result.keptCount(),
                    edgeCount));
        }
        return warnings;
    }

    /** For rows that were put on disk. */
    public static String onSpill(long rowCount, long bytes) {
        return String.format(
                Locale.ROOT,
                "The %,d relationships did not fit in memory, so they were spilled to disk: %s, which is free again when the call ends. All of them were used.",
                rowCount,
                Bytes.format(bytes));
    }

    public static void addCount(List<String> warnings, long count, String format) {
        if (count > 0) {
            warnings.add(String.format(Locale.ROOT, format, count));
        }
    }
}
