package sparsify.procedure;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.memory.MemoryLimitExceededException;

/** Tells whether Neo4j refused memory because other transactions hold it, or would refuse it on an idle server too. */
final class Shortage {
    /** Neo4j gives the amounts only as text, in the server's locale: first the one it refused, then the limit. */
    private static final Pattern AMOUNT = Pattern.compile("(\\d+(?:[.,]\\d)?) (?:([KMGTPE])i)?B");

    private Shortage() {}

    /** @param ownBytes what the transaction holds, and what it is known to need beyond that */
    static boolean isCausedByOthers(MemoryLimitExceededException refusal, long ownBytes) {
        List<MatchResult> amounts = amounts(refusal);
        // A transaction draws on the pool in portions, and may have one in hand besides the one that was refused.
        return amounts.size() >= 2 && ownBytes + 2 * bytes(amounts.get(0), 1) <= bytes(amounts.get(1), -1);
    }

    /** Whether so much could be had at all from the pool that refused. */
    static boolean fitsPool(MemoryLimitExceededException refusal, long bytes) {
        List<MatchResult> amounts = amounts(refusal);
        return amounts.size() >= 2 && bytes <= bytes(amounts.get(1), 1);
    }

    /** None if it was the transaction's own limit that refused. */
    private static List<MatchResult> amounts(MemoryLimitExceededException refusal) {
        return refusal.status() == Status.General.MemoryPoolOutOfMemoryError
                ? AMOUNT.matcher(String.valueOf(refusal.getMessage())).results().toList()
                : List.of();
    }

    /** The most (side 1) or the least (side −1) that an amount can have been before it was rounded to a tenth. */
    private static double bytes(MatchResult amount, int side) {
        int power = amount.group(2) == null ? 0 : 1 + "KMGTPE".indexOf(amount.group(2));
        return (Double.parseDouble(amount.group(1).replace(',', '.')) + 0.05 * side) * Math.pow(1024, power);
    }
}
