// Customers who bought the same product form a graph far too dense to store. Its pairs need not fit in memory.
// A pair weighs as many as the products that it shares. With metric: 'newman', a best-seller links its buyers less
// strongly than a rare product does, which often makes the segments clearer. It is safe to repeat.

// Segments of customers, found on all pairs.
CALL sparsify.communities.write({
  graph: 'cooccurrence', nodeLabels: 'Customer', relationshipTypes: 'BOUGHT', writeProperty: 'segment', overwrite: true
})
YIELD communityCount, modularity, warnings
RETURN communityCount, modularity, warnings;

// What each segment buys most.
MATCH (customer:Customer)-[:BOUGHT]->(product:Product)
WITH customer.segment AS segment, product, count(*) AS buyers ORDER BY buyers DESC
RETURN segment, max(buyers) AS buyers, collect(product.id)[0] AS favourite ORDER BY segment;

// Only if you need the graph itself, to draw it or for other algorithms: a few pairs that stand for all.
CALL sparsify.cooccurrence.write({
  nodeLabels: 'Customer', relationshipTypes: 'BOUGHT', eps: 0.3,
  writeRelationshipType: 'BUYS_LIKE', overwrite: true, overwriteScope: 'type'
})
YIELD pairCount, relationshipsWritten, measuredEps, warnings
RETURN pairCount, relationshipsWritten, measuredEps, warnings;
