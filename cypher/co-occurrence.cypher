// Sample data: 400 customers, each with 4 of 23 products.
UNWIND range(0, 399) AS id
MERGE (customer:Customer {id: id})
WITH id, customer
UNWIND [id % 5, 5 + id % 7, 12 + id % 8, 20 + id % 3] AS productId
MERGE (product:Product {id: productId})
MERGE (customer)-[:BOUGHT]->(product);

// Customers who bought the same product form a graph far too dense to store. Only its sparsifier is stored:
// each row is one shared product, and rows on the same pair add up.
MATCH ()-[old:BUYS_LIKE]->() DELETE old;

MATCH (a:Customer)-[:BOUGHT]->(:Product)<-[:BOUGHT]-(b:Customer)
WHERE a.id < b.id
WITH sparsify.aggregate(a, b, 1.0, {eps: 0.3}) AS result
CALL (result) {
  UNWIND result.edges AS edge
  WITH edge.source AS a, edge.target AS b, edge.weight AS weight
  CREATE (a)-[:BUYS_LIKE {weight: weight}]->(b)
}
RETURN result.relationshipCount AS rows, result.keptCount AS stored, result.measuredEps AS measuredEps;
