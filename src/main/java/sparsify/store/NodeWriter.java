package sparsify.store;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.neo4j.graphdb.Node;
import sparsify.config.Names;
import sparsify.config.NodeTarget;
import sparsify.job.Job;

/** Stores values on the selected nodes, in the caller's transaction and with the locks of a {@link Writer}. */
public final class NodeWriter {
    private final Scope scope;
    private final NodeTarget target;
    private final Job job;

    /** Refuses at once what the write would refuse, so that no time goes into a result that cannot be stored. */
    public NodeWriter(Scope scope, NodeTarget target) {
        this.scope = scope;
        this.target = target;
        job = scope.job();
        requireFree();
    }

    /**
     * Returns the number of properties that it set. A node without a value loses the one that it had.
     *
     * @param requireUnchanged refuses if the input is no longer what was read
     * @param values for each property of the target, by the node's number
     */
    public long write(Runnable requireUnchanged, List<IntFunction<Optional<?>>> values) {
        job.phase("writing");
        for (int number = 0; number < scope.nodeCount(); number++) {
            job.checkpoint();
            scope.transaction().acquireWriteLock(scope.node(number));
        }
        requireUnchanged.run();
        requireFree();
        long written = 0;
        for (int number = 0; number < scope.nodeCount(); number++) {
            job.progress((double) number / scope.nodeCount());
            Node node = scope.node(number);
            for (int index = 0; index < target.properties().size(); index++) {
                Optional<?> value = values.get(index).apply(number);
                if (value.isPresent()) {
                    node.setProperty(target.properties().get(index).name(), value.get());
                    written++;
                } else if (target.overwrite()) {
                    node.removeProperty(target.properties().get(index).name());
                }
            }
        }
        return written;
    }

    private void requireFree() {
        for (int number = 0; number < scope.nodeCount() && !target.overwrite(); number++) {
            job.checkpoint();
            Node node = scope.node(number);
            for (NodeTarget.Property property : target.properties()) {
                if (node.hasProperty(property.name())) {
                    throw Writer.occupied(property.key(), property.name(), " in the selection", Names.show(node));
                }
            }
        }
    }
}
