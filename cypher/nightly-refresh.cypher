// Brings SIMILAR_SPARSE up to date with today's SIMILAR, and changes only the relationships that must change.
// The first night writes it whole. It is safe to repeat, and to run twice at once: it is one transaction,
// so after any failure the old result is still there, whole.
// overwriteScope: 'type' also removes the old relationships of nodes that are no longer selected.
CALL sparsify.resistance.write({
  relationshipTypes: 'SIMILAR', nodeLabels: 'Item', relationshipWeightProperty: 'score', eps: 0.3,
  writeRelationshipType: 'SIMILAR_SPARSE', refresh: true, overwriteScope: 'type'
})
YIELD keptCount, relationshipsCreated, relationshipsDeleted, relationshipsUpdated, measuredEps, warnings
RETURN keptCount, relationshipsCreated, relationshipsDeleted, relationshipsUpdated, measuredEps, warnings;

// Then the communities, of all of SIMILAR. They start from last night's, so a community keeps its id.
// A seedProperty is never written over, so the ids are copied first. On the first night no node has one,
// and the database must be told the name.
CALL db.createProperty('lastCommunity');

MATCH (item:Item) SET item.lastCommunity = item.community;

CALL sparsify.communities.write({
  relationshipTypes: 'SIMILAR', nodeLabels: 'Item', relationshipWeightProperty: 'score',
  seedProperty: 'lastCommunity', writeProperty: 'community', overwrite: true
})
YIELD communityCount, modularity, warnings
RETURN communityCount, modularity, warnings;
