// What each size costs in accuracy. Pick a row, and pass its measuredEps as eps.
CALL sparsify.tradeoff({relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score'})
YIELD keptRatio, keptCount, measuredEps
RETURN round(keptRatio, 3) AS keptRatio, keptCount, round(measuredEps, 3) AS measuredEps;

// Or fix the size, and see the error.
CALL sparsify.resistance.stats({relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score', keepRatio: 0.05})
YIELD keptCount, measuredEps
RETURN keptCount, measuredEps;
