package sparsify.store;

import java.util.List;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import sparsify.config.Names;
import sparsify.config.Suggestions;
import sparsify.job.SparsifyException;

/** Refuses names that the database has never seen: they are typing errors, and would select nothing in silence. */
record Tokens(Transaction transaction) {
    void requireLabels(String key, List<String> names) {
        require(key, "label", "db.labels", names, transaction.getAllLabels(), Label::name);
    }

    void requireTypes(String key, List<String> names) {
        require(
                key,
                "relationship type",
                "db.relationshipTypes",
                names,
                transaction.getAllRelationshipTypes(),
                RelationshipType::name);
    }

    void requireProperty(String key, String name) {
        require(
                key,
                "property",
                "db.propertyKeys",
                List.of(name),
                transaction.getAllPropertyKeys(),
                Function.identity());
    }

    private static <T> void require(
            String key,
            String kind,
            String lister,
            List<String> names,
            Iterable<T> tokens,
            Function<T, String> nameOf) {
        List<String> known =
                StreamSupport.stream(tokens.spliterator(), false).map(nameOf).toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw SparsifyException.of(
                        "%s names %s, but the database has no such %s; names match in exact letter case.%s",
                        key,
                        Names.show(name),
                        kind,
                        Suggestions.near(name, known).orElse(" CALL " + lister + "() lists them."));
            }
        }
    }
}
