// For a result too large to write in one transaction: stream it, and let Cypher commit in batches.
// Unlike the write mode this is not all or nothing. After a failure, run both statements again.
// In Browser, put :auto before each statement.
MATCH ()-[old:SIMILAR_BATCHED]->()
CALL (old) { DELETE old } IN TRANSACTIONS OF 5000 ROWS;

CALL sparsify.resistance({relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score', eps: 0.02})
YIELD source, target, weight
CALL (source, target, weight) {
  CREATE (source)-[:SIMILAR_BATCHED {weight: weight}]->(target)
} IN TRANSACTIONS OF 5000 ROWS
RETURN count(*) AS written;
