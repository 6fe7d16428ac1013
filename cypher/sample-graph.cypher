// Data to try things on, which the other recipes use. Run it once.
// `MATCH (n:Item|Customer|Product) DETACH DELETE n` removes it, and any other nodes with these labels.

// A dense graph: 500 items in three groups, every pair of them SIMILAR to some degree.
UNWIND range(0, 499) AS id
WITH id, id % 3 AS group, 0.9 * sqrt(abs(sin(id * 12.9898))) AS radius, id * 2.39996 AS angle
CREATE (item:Item {id: id, group: group, position: [2.4 * group + radius * cos(angle), radius * sin(angle)]})
WITH collect(item) AS items
UNWIND items AS a
UNWIND items[a.id + 1..] AS b
WITH a, b, (a.position[0] - b.position[0]) ^ 2 + (a.position[1] - b.position[1]) ^ 2 AS squaredDistance
CREATE (a)-[:SIMILAR {score: 1 / (1 + squaredDistance) ^ 2}]->(b);

// The group of twelve items is known, for sparsify.propagateLabels to start from.
MATCH (item:Item) WHERE item.id < 12 SET item.known = item.group;

// Browser colours nodes by label.
MATCH (item:Item {group: 0}) SET item:West;
MATCH (item:Item {group: 2}) SET item:East;

// Shared neighbours: 400 customers, each with 4 of 23 products.
UNWIND range(0, 399) AS id
CREATE (customer:Customer {id: id})
WITH id, customer
UNWIND [id % 5, 5 + id % 7, 12 + id % 8, 20 + id % 3] AS productId
MERGE (product:Product {id: productId})
CREATE (customer)-[:BOUGHT]->(product);
