// Needs the Graph Data Science plugin. Thins 'dense', a graph that is only in its catalog, into a new one named 'thin'.
// Its relationships need the property weight. The nodes' labels and properties are not copied.
CALL gds.graph.drop('thin', false) YIELD graphName RETURN graphName;

CALL gds.graph.list('dense') YIELD schemaWithOrientation AS schema
CALL gds.graph.relationshipProperty.stream('dense', 'weight')
YIELD sourceNodeId AS a, targetNodeId AS b, relationshipType AS type, propertyValue AS weight
// GDS streams an undirected relationship once in each direction, and both together would count double.
WHERE a < b OR schema.relationships[type].direction = 'DIRECTED'
// Relationships on one pair add up. The mutate modes of gds.knn and gds.nodeSimilarity give a directed graph that
// holds some pairs in both directions; for those, add aggregation: 'max'.
WITH sparsify.aggregate(a, b, weight, {eps: 0.3}) AS result
CALL (result) {
  UNWIND result.edges AS edge
  RETURN edge.source AS source, edge.target AS target, edge.weight AS weight
  UNION ALL
  // This keeps the nodes that have no relationship.
  CALL gds.degree.stream('dense') YIELD nodeId
  RETURN nodeId AS source, null AS target, 0.0 AS weight
}
WITH result.measuredEps AS measuredEps, source, target, weight
WITH measuredEps, gds.graph.project('thin', source, target, {relationshipProperties: {weight: weight}},
                                    {undirectedRelationshipTypes: ['*'], readConcurrency: 1}) AS thin
RETURN thin.nodeCount AS nodeCount, thin.relationshipCount / 2 AS keptCount, measuredEps;
