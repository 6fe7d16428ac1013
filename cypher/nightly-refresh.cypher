// Rebuilds SIMILAR_SPARSE from today's SIMILAR. It is safe to repeat, and to run twice at once:
// it is one transaction, so after any failure the old result is still there, whole.
// overwriteScope: 'type' also removes the old relationships of nodes that are no longer selected.
CALL sparsify.resistance.write({
  relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score', eps: 0.3,
  writeRelationshipType: 'SIMILAR_SPARSE', overwrite: true, overwriteScope: 'type'
})
YIELD relationshipCount, relationshipsWritten, measuredEps, warnings
RETURN relationshipCount, relationshipsWritten, measuredEps, warnings;
