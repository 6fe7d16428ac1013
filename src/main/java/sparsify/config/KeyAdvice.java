package sparsify.config;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What to tell a user whose config has a key that the procedure does not take. Many bring theirs from GDS. */
final class KeyAdvice {
    /** Every procedure has this key, so advice that needs it always applies. */
    private static final String ANYWHERE = "concurrency";

    private static final String NO_EPS = "The answer is that of the whole graph, so nothing is thinned; leave it out.";

    /** The first that applies is given. */
    private static final List<Advice> ADVICE = List.of(
            synonyms("seedProperty", "seed seeds labelProperty classProperty targetProperty"),
            note("writeProperty", "scoreProperty", "Only sparsify.propagateLabels has a score to write; leave it out."),
            note(
                    "seedProperty",
                    "scoreProperty",
                    "This call writes nothing; the key belongs to sparsify.propagateLabels.write."),
            synonyms("gamma", "resolution"),
            synonyms("embeddingDimension", "k dimension dimensions components nComponents"),
            note(
                    "gamma",
                    "k communityCount maxCommunities minCommunitySize",
                    "The number and the sizes of the communities follow from the graph; raise gamma for smaller ones, and lower it for larger ones."),
            note(
                    "gamma",
                    "maxLevels theta tolerance consecutiveIds includeIntermediateCommunities",
                    "The search runs until it gains no more, and has one level of consecutive ids; effort sets how long it tries."),
            note("effort", "solver", "An answer chooses its own way to compute; leave it out."),
            synonyms("randomSeed", "seed randomState rngSeed"),
            synonyms("eps", "epsilon error maxError accuracy"),
            synonyms("keepRatio", "ratio fraction samplingRatio sampleRate keepFraction"),
            synonyms("keepCount", "count limit budget edgeCount maxEdges maxRelationships"),
            synonyms(
                    "relationshipWeightProperty",
                    "weight weights weightProperty edgeWeight edgeWeightProperty relationshipProperty relationshipProperties"),
            synonyms("nodeLabels", "label labels nodeProjection"),
            synonyms("relationshipTypes", "type types relType relTypes edgeType edgeTypes relationshipProjection"),
            synonyms("relationships", "rels edges"),
            synonyms("nodeProperty", "property nodeProperties featureProperties embeddingProperty vectorProperty"),
            synonyms("defaultWeight", "defaultValue"),
            synonyms("concurrency", "threads parallelism workers"),
            synonyms("memoryBudget", "memory maxMemory memoryLimit"),
            synonyms("overwrite", "replace force"),
            synonyms("refresh", "incremental update warmStart"),
            note(
                    "overwrite",
                    "refresh",
                    "Only the writes of sparsify.resistance, sparsify.cooccurrence and sparsify.similarity can refresh; here, replace the result with overwrite: true."),
            note(
                    ANYWHERE,
                    "refresh",
                    "This call writes nothing; the key belongs to the writes of sparsify.resistance, sparsify.cooccurrence and sparsify.similarity."),
            synonyms("writeOriginalProperty", "originalProperty originalWeight originalWeightProperty"),
            synonyms("metric", "similarityMetric measure"),
            synonyms("viaLabels", "via viaLabel groupLabels targetNodeLabels"),
            synonyms("memberships", "members rows baskets tags"),
            synonyms("similarityCutoff", "cutoff threshold minSimilarity"),
            synonyms("bandwidth", "sigma width"),
            synonyms("missingVectors", "skipMissing ignoreMissing skipNulls"),
            synonyms("power", "exponent beta"),
            note("seedProperty", "eps epsilon keepRatio keepCount", NO_EPS),
            note("embeddingDimension", "eps epsilon keepRatio keepCount", NO_EPS),
            note(
                    "similarityCutoff",
                    "keepRatio",
                    "The edges are counted only while the call runs, so no share of them can be asked for; give keepCount."),
            note(
                    "viaLabels",
                    "relationships",
                    "Name the members in nodeLabels or nodes, and their memberships in relationshipTypes; or collect rows in memberships."),
            note(
                    "graph",
                    "metric viaLabels memberships nodeProperty similarityCutoff bandwidth power",
                    "The keys of a computed graph work only with graph: 'cooccurrence' or graph: 'similarity', each with its own."),
            note(
                    "eps",
                    "graph",
                    "A sparsifier's name says which graph it takes: sparsify.resistance, sparsify.cooccurrence or sparsify.similarity."),
            synonyms("orientation", "direction"),
            synonyms("sourceNode", "source startNode"),
            synonyms("targetNode", "target endNode"),
            note(
                    "memoryBudget",
                    "weight weightProperty relationshipWeightProperty",
                    "The weight is the function's third argument."),
            note(
                    "keepCount",
                    "topK topN bottomK bottomN",
                    "What is kept is chosen so that the error is least, not by rank; for a fixed total, give keepCount."),
            note(ANYWHERE, "topK topN bottomK bottomN", "To have only some rows, use ORDER BY and LIMIT."),
            note(
                    ANYWHERE,
                    "jobId logProgress",
                    "Calls need no id, and always show their progress in SHOW TRANSACTIONS YIELD statusDetails; leave it out."),
            note(
                    ANYWHERE,
                    "sudo",
                    "The memory check cannot be turned off; if a call is refused, raise the limit that it names."),
            note(
                    ANYWHERE,
                    "readConcurrency writeConcurrency",
                    "Reading and writing use the caller's transaction, on one thread; concurrency sets the threads that compute."),
            note(
                    "aggregation",
                    "orientation direction undirectedRelationshipTypes",
                    "Direction is always ignored; aggregation says how the two directions of a pair make one edge."),
            note(
                    "relationships",
                    "similarityCutoff threshold cutoff",
                    "No weight is cut off, since a weak relationship may be a bridge; to leave some out, pass the others as relationships."),
            note(
                    ANYWHERE,
                    "similarityCutoff threshold cutoff",
                    "Nothing is cut off here; to leave some of the input out, filter it with WHERE."),
            note(
                    "eps",
                    "maxIterations iterations tolerance",
                    "The call runs until its error is proved; eps sets that error."),
            note("tolerance", "maxIterations iterations", "The call runs until it reaches its tolerance; set that."),
            note(ANYWHERE, "maxIterations iterations", "The call runs until it has its answer; leave it out."),
            note(
                    "mutateRelationshipType",
                    "mutateProperty",
                    "The property in the GDS graph is always named weight; leave it out."),
            note(
                    ANYWHERE,
                    "mutateRelationshipType",
                    "This call makes no GDS graph; the key belongs to a sparsifier's project mode."),
            note(
                    ANYWHERE,
                    "mutateProperty",
                    "There is no mutate mode: the write modes store a result, and a sparsifier's project mode makes it a GDS graph."),
            note(
                    ANYWHERE,
                    "graphName",
                    "The input is the database, not a GDS graph; the project mode takes the name of its result as its first argument."),
            note(
                    "writeProperty",
                    "writeRelationshipType overwriteScope writeOriginalProperty",
                    "This procedure writes only a property of its input; name it in writeProperty."),
            note(
                    ANYWHERE,
                    "writeProperty writeRelationshipType overwrite overwriteScope writeOriginalProperty",
                    "This call writes nothing; the key belongs to the procedures that end in .write."));

    private KeyAdvice() {}

    /** A sentence after a space, or an empty text if there is nothing useful to say. */
    static String on(String key, Set<String> known) {
        String plain = Suggestions.plain(key);
        Optional<String> respelt = known.stream()
                .filter(candidate -> Suggestions.plain(candidate).equals(plain))
                .findFirst()
                .map(Suggestions::offer);
        return respelt.or(() -> ADVICE.stream()
                        .filter(advice -> advice.keys.contains(plain) && known.contains(advice.needs))
                        .findFirst()
                        .map(Advice::sentence))
                .or(() -> Suggestions.near(key, known))
                .orElse("");
    }

    private static Advice synonyms(String key, String others) {
        return new Advice(key, plain(others), Suggestions.offer(key));
    }

    private static Advice note(String needs, String keys, String sentence) {
        return new Advice(needs, plain(keys), " " + sentence);
    }

    private static List<String> plain(String keys) {
        return Arrays.stream(keys.split(" ", -1)).map(Suggestions::plain).toList();
    }

    /** @param needs a key that the procedure must have for the sentence to be true of it */
    private record Advice(String needs, List<String> keys, String sentence) {}
}
