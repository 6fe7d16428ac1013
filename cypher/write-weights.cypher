// Stores the new weights on the relationships that are kept. The others are left without the property.
CALL sparsify.resistance.write({
  relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score', eps: 0.3,
  writeProperty: 'sparseScore', overwrite: true
})
YIELD relationshipsWritten, measuredEps, warnings
RETURN relationshipsWritten, measuredEps, warnings;

// Use the new weights in place of the old: one item's total is about the same from far fewer relationships.
MATCH (:Item {id: 0})-[r:SIMILAR]-()
RETURN count(r) AS all, sum(r.score) AS total, count(r.sparseScore) AS kept, sum(r.sparseScore) AS keptTotal;
