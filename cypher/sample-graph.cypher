// A dense graph to try things on: 500 items in three groups, every pair of them SIMILAR to some degree.
// The other recipes use it. Run it once; `MATCH (i:Item) DETACH DELETE i` removes it.
UNWIND range(0, 499) AS id
WITH id, id % 3 AS group, 0.9 * sqrt(abs(sin(id * 12.9898))) AS radius, id * 2.39996 AS angle
CREATE (item:Item {id: id, group: group, position: [2.4 * group + radius * cos(angle), radius * sin(angle)]})
WITH collect(item) AS items
UNWIND items AS a
UNWIND items[a.id + 1..] AS b
WITH a, b, (a.position[0] - b.position[0]) ^ 2 + (a.position[1] - b.position[1]) ^ 2 AS squaredDistance
CREATE (a)-[:SIMILAR {score: 1 / (1 + squaredDistance) ^ 2}]->(b);
