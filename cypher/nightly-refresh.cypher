// Rebuilds SIMILAR_SPARSE from today's SIMILAR. It is safe to repeat, and to run twice at once:
// it is one transaction, so after any failure the old result is still there, whole.
CALL sparsify.resistance.write({
  relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score', eps: 0.3,
  writeRelationshipType: 'SIMILAR_SPARSE', overwrite: true
})
YIELD relationshipCount, relationshipsWritten, measuredEps, warnings
RETURN relationshipCount, relationshipsWritten, measuredEps, warnings;
