// Customers who bought the same product form a graph far too dense to store. Its pairs are never even listed:
// only its sparsifier is stored. A pair weighs as many as the products that it shares. It is safe to repeat.
// With metric: 'newman', a best-seller links its buyers less strongly than a rare product does.
CALL sparsify.cooccurrence.write({
  nodeLabels: 'Customer', relationshipTypes: 'BOUGHT', eps: 0.3,
  writeRelationshipType: 'BUYS_LIKE', overwrite: true, overwriteScope: 'type'
})
YIELD pairCount, relationshipsWritten, measuredEps, warnings
RETURN pairCount, relationshipsWritten, measuredEps, warnings;
