package sparsify.certify;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import sparsify.graph.Graph;
import sparsify.job.Job;

/** Seeds for random streams that must be unrelated to those from which a graph itself was made. */
public final class Fingerprint {
    private static final int EDGES_PER_BATCH = 1 << 8;

    private Fingerprint() {}

    /** The first bits of the SHA-256 of a graph and of some further numbers. */
    public static long of(Graph graph, Job job, double... more) {
        MessageDigest digest = sha256();
        ByteBuffer batch = ByteBuffer.allocate(16 * EDGES_PER_BATCH);
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            job.checkpoint(edge);
            batch.putInt(graph.sources()[edge]).putInt(graph.targets()[edge]).putDouble(graph.weights()[edge]);
            if (!batch.hasRemaining()) {
                digest.update(batch.flip());
                batch.clear();
            }
        }
        digest.update(batch.flip());
        for (double number : more) {
            digest.update(batch.clear().putDouble(number).flip());
        }
        return ByteBuffer.wrap(digest.digest()).getLong();
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java platform must have SHA-256", impossible);
        }
    }
}
