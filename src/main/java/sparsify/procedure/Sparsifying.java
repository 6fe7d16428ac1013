package sparsify.procedure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import sparsify.certify.Bounds;
import sparsify.config.GoalKeys;
import sparsify.config.Keys;
import sparsify.config.Names;
import sparsify.config.Selection;
import sparsify.config.Weighting;
import sparsify.config.WriteTarget;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.graph.Graph;
import sparsify.job.Bytes;
import sparsify.linalg.Solver;
import sparsify.method.Footprint;
import sparsify.method.Resistance;
import sparsify.method.Room;
import sparsify.method.Sparsification;
import sparsify.method.Sparsifier;
import sparsify.method.Streamed;
import sparsify.report.Facts;
import sparsify.report.Warnings;
import sparsify.source.disk.SpilledGraph;
import sparsify.store.Input;
import sparsify.store.Scope;
import sparsify.store.SpilledSubgraph;
import sparsify.store.Subgraph;
import sparsify.store.SubgraphReader;

/** A sparsifier at work on a stored graph, in the heap or, for {@code sparsify.resistance}, past it. */
final class Sparsifying {
    /** New weights, scores, and the rows that carry them. */
    private static final int RESULT_BYTES_PER_EDGE = 24;

    private static final int BYTES_PER_RELATIONSHIP = Subgraph.BYTES_PER_RELATIONSHIP + RESULT_BYTES_PER_EDGE;

    private final Sparsifier sparsifier;
    private final Call call;
    private final GoalKeys goalKeys;
    private final Selection selection;
    private final Weighting weighting;

    /** Reads the keys that all modes have. */
    Sparsifying(Sparsifier sparsifier, Call call) {
        this.sparsifier = sparsifier;
        this.call = call;
        goalKeys = GoalKeys.from(call.config(), sparsifier instanceof Resistance);
        selection = Selection.from(call.config());
        weighting = Weighting.from(call.config());
    }

    WriteTarget target() {
        return WriteTarget.from(call.config(), selection, weighting);
    }

    Outcome run() {
        return run(read(Optional.empty()), Optional.empty());
    }

    Input read(Optional<String> writtenType) {
        if (!maySpill()) {
            return call.read(selection, weighting, writtenType);
        }
        Scope scope = call.scope(selection, writtenType);
        call.note("%,d nodes", scope.nodeCount());
        return SubgraphReader.read(scope, weighting, heapRows(scope), call::files);
    }

    /** @param written the property that the result will be stored in, on the input */
    Outcome run(Input input, Optional<String> written) {
        Outcome outcome = input instanceof SpilledSubgraph spilled
                ? pastTheHeap(spilled, written)
                : inHeap((Subgraph) input, written);
        Facts facts = outcome.facts();
        call.note(
                "kept %,d of %,d, measuredEps %.4f, solver %s",
                facts.keptCount(), facts.relationshipCount(), facts.bounds().eps(), Names.keyword(facts.solver()));
        return outcome;
    }

    /** It takes the config of any mode. */
    SparsifierProcedures.EstimateRow estimate() {
        Keys.projectedType(call.config());
        Scope scope = call.scope(
                selection,
                WriteTarget.ifGiven(call.config(), selection, weighting).flatMap(WriteTarget::type));
        scope.requireWeights(weighting);
        long nodes = scope.nodeCount();
        long relationships = scope.countRelationships();
        Options options = options(relationships);
        long least = Scope.BYTES_PER_NODE * nodes;
        long heapRows = maySpill() ? heapRows(scope) : Long.MAX_VALUE;
        if (relationships > heapRows) {
            long most = least
                    + SpilledGraph.heapBytes(nodes, nodes, call.job())
                    + Math.max(
                            BYTES_PER_RELATIONSHIP * heapRows,
                            Streamed.heapBytes(
                                    nodes,
                                    relationships,
                                    SpilledGraph.BATCH,
                                    room(scope, options),
                                    options,
                                    call.job()));
            return new SparsifierProcedures.EstimateRow(
                    nodes,
                    relationships,
                    Names.keyword(Solver.SPARSE),
                    least,
                    most,
                    Bytes.range(least, most),
                    SpilledGraph.diskBytes(relationships));
        }
        Footprint footprint = sparsifier.footprint(nodes, relationships, options, call.job());
        long most = least + BYTES_PER_RELATIONSHIP * relationships + footprint.heapMax() + footprint.nativeBytes();
        least = Subgraph.BYTES_PER_RELATIONSHIP * relationships + footprint.heapMin();
        return new SparsifierProcedures.EstimateRow(
                nodes, relationships, Names.keyword(footprint.solver()), least, most, Bytes.range(least, most), 0);
    }

    /** A theorem's draw and the dense solver need every edge in the heap. */
    private boolean maySpill() {
        return sparsifier instanceof Resistance
                && goalKeys.theorem().isEmpty()
                && call.computing().solver() != Solver.DENSE
                && call.maySpill();
    }

    private int heapRows(Scope scope) {
        // The number of relationships is not known yet, so a share of them is taken for that of as many as fit at best.
        return (int) Room.of(
                        heap(scope),
                        scope.nodeCount(),
                        BYTES_PER_RELATIONSHIP,
                        options(heap(scope) / BYTES_PER_RELATIONSHIP / 2),
                        call.job())
                .listedEdges();
    }

    private Room room(Scope scope, Options options) {
        return Room.of(heap(scope), scope.nodeCount(), BYTES_PER_RELATIONSHIP, options, call.job());
    }

    private long heap(Scope scope) {
        return Math.max(0, call.job().heapLimit() - (long) Scope.BYTES_PER_NODE * scope.nodeCount());
    }

    private Options options(long relationshipCount) {
        return goalKeys.options(goalKeys.goal(relationshipCount), call.computing());
    }

    private Outcome inHeap(Subgraph subgraph, Optional<String> written) {
        Graph graph = subgraph.graph();
        Goal goal = goalKeys.goal(subgraph.relationshipCount(), graph);
        Sparsification result = call.compute(
                (long) RESULT_BYTES_PER_EDGE * graph.edgeCount(),
                job -> sparsifier.sparsify(graph, goalKeys.options(goal, call.computing()), job));
        return outcome(
                subgraph,
                result,
                subgraph.relationshipCount(),
                graph.edgeCount(),
                subgraph.componentCount(),
                subgraph.warnings(written));
    }

    private Outcome pastTheHeap(SpilledSubgraph input, Optional<String> written) {
        long count = input.relationshipCount();
        Options options = options(count);
        Streamed streamed = call.compute(
                0,
                job -> Streamed.sparsify(
                        input.graph(job),
                        Bounds.IDENTICAL,
                        room(input.scope(), options),
                        options,
                        forest -> goalKeys.goal(count, forest),
                        job));
        Graph kept = streamed.result().graph();
        Subgraph subgraph = input.restrictedTo(kept);
        double[] scores = streamed.resistances();
        Arrays.setAll(
                scores, edge -> Math.min(1, scores[edge] * subgraph.graph().weights()[edge]));
        return outcome(
                subgraph,
                new Sparsification(kept.weights(), scores, streamed.result().bounds(), streamed.solver(), List.of()),
                count,
                streamed.edgeCount(),
                streamed.componentCount(),
                input.warnings(streamed.edgeCount(), written));
    }

    private Outcome outcome(
            Subgraph subgraph,
            Sparsification result,
            long relationshipCount,
            long edgeCount,
            int componentCount,
            List<String> onInput) {
        int keptCount = result.keptCount();
        List<String> warnings = new ArrayList<>(onInput);
        warnings.addAll(result.warnings());
        warnings.addAll(Warnings.onSize(goalKeys, keptCount, edgeCount));
        return new Outcome(
                subgraph,
                result,
                new Facts(
                        subgraph.graph().nodeCount(),
                        relationshipCount,
                        keptCount,
                        componentCount,
                        result.bounds(),
                        result.solver(),
                        warnings));
    }
}
