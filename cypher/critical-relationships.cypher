// The relationships that hold a network together. Leverage is the share of the link between its two nodes
// that a relationship carries itself: 1 for a bridge, near 0 where there are many other ways.
CALL sparsify.leverage({relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score'})
YIELD source, target, leverage
RETURN source.id AS source, target.id AS target, leverage
ORDER BY leverage DESC LIMIT 5;

// The weakest place: the lightest set of relationships whose loss would split it.
CALL sparsify.minCut({nodeLabels: 'Item', relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score'})
YIELD value, nodes, relationships
RETURN value, [node IN nodes | node.id] AS cutOff, size(relationships) AS relationships;
