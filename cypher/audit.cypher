// Measures a thinned graph from anywhere. Here: the usual threshold, which keeps the 20% of highest score.
MATCH ()-[r:SIMILAR]->()
SET r.thresholded = CASE WHEN r.score > 0.3 THEN r.score END;

// lambdaMin 0 means that it fell apart; worstCutNodes is a set of nodes that it gets badly wrong.
CALL sparsify.verify({
  relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score', sparseWeightProperty: 'thresholded'
})
YIELD lambdaMin, lambdaMax, measuredEps, worstCutEps, worstCutNodes
RETURN lambdaMin, lambdaMax, measuredEps, worstCutEps, size(worstCutNodes) AS worstCutSize;
