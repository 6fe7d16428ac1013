// Needs the Graph Data Science plugin. Projects the sparsifier, and finds communities in it.
// That suits clear communities. Where they are faint, warnings says so: use sparsify.communities then.
CALL gds.graph.drop('items', false) YIELD graphName RETURN graphName;

CALL sparsify.resistance.project('items', {
  nodeLabels: 'Item', relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score', eps: 0.3
})
YIELD graphName, keptCount, measuredEps, warnings
RETURN graphName, keptCount, measuredEps, warnings;

// Always pass the weight: without it, the kept relationships stand for nothing.
CALL gds.louvain.stream('items', {relationshipWeightProperty: 'weight'})
YIELD nodeId, communityId
RETURN count(*) AS size, collect(DISTINCT gds.util.asNode(nodeId).group) AS groups, communityId;
