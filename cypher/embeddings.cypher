// Needs the Graph Data Science plugin. From a vector on each node to communities, with no relationship stored.
// For text embeddings, leave metric at 'cosine', and add power: 8 or a similarityCutoff so that near pairs stand out.
// For a cutoff that is a score of Neo4j's vector index, use metric: 'scaledCosine'.
CALL gds.graph.drop('alike', false) YIELD graphName RETURN graphName;

CALL sparsify.similarity.project('alike', {nodeLabels: 'Item', nodeProperty: 'position', metric: 'gaussian', bandwidth: 0.8, eps: 0.3})
YIELD pairCount, keptCount, measuredEps, warnings
RETURN pairCount, keptCount, measuredEps, warnings;

CALL gds.louvain.write('alike', {relationshipWeightProperty: 'weight', writeProperty: 'community'})
YIELD communityCount
RETURN communityCount;

MATCH (item:Item)
RETURN count(*) AS size, collect(DISTINCT item.group) AS groups, item.community AS community;
