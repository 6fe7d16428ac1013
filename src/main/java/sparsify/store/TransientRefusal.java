package sparsify.store;

import org.neo4j.kernel.api.exceptions.Status;
import sparsify.job.SparsifyException;

/**
 * A refusal that a retry can cure. Neo4j passes its status on, and drivers run a managed transaction again when that is
 * transient. It is made where the fault is found, so that it also holds while a stream is read.
 */
public final class TransientRefusal extends SparsifyException implements Status.HasStatus {
    private static final long serialVersionUID = 1L;

    private final transient Status status;

    /** Neo4j names the class of every other refusal; of an exception with a status it shows only the message. */
    public TransientRefusal(Status status, String message) {
        super(SparsifyException.class.getName() + ": " + message);
        this.status = status;
    }

    @Override
    public Status status() {
        return status;
    }
}
