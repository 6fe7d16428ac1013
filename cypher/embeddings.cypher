// From a vector on each node to communities, classes and a picture, with no relationship stored. It is safe to repeat.
// For text embeddings, leave metric at 'cosine', and add power: 8 or a similarityCutoff so that near pairs stand out.
// For a cutoff that is a score of Neo4j's vector index, use metric: 'scaledCosine'.
CALL sparsify.communities.write({
  graph: 'similarity', nodeLabels: 'Item', nodeProperty: 'position', metric: 'gaussian', bandwidth: 0.8,
  writeProperty: 'community', overwrite: true
})
YIELD communityCount, modularity, warnings
RETURN communityCount, modularity, warnings;

// A class for every item, from the few that have the property known.
CALL sparsify.propagateLabels.write({
  graph: 'similarity', nodeLabels: 'Item', nodeProperty: 'position', metric: 'gaussian', bandwidth: 0.8,
  seedProperty: 'known', writeProperty: 'predicted', scoreProperty: 'confidence', overwrite: true
})
YIELD seedCount, unreachedCount, warnings
RETURN seedCount, unreachedCount, warnings;

// Two coordinates to plot each item by.
CALL sparsify.spectralEmbedding.write({
  graph: 'similarity', nodeLabels: 'Item', nodeProperty: 'position', metric: 'gaussian', bandwidth: 0.8,
  embeddingDimension: 2, writeProperty: 'coordinates', overwrite: true
})
YIELD eigenvalues, warnings
RETURN eigenvalues, warnings;

MATCH (item:Item)
RETURN item.community AS community, count(*) AS size, collect(DISTINCT item.group) AS groups,
  collect(DISTINCT item.predicted) AS predicted;
