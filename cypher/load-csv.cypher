// Loads edges.csv from the server's import folder: UTF-8, commas, and the header source,target,weight.
// For other separators, add FIELDTERMINATOR ';' after "AS row".
CREATE CONSTRAINT place_name IF NOT EXISTS FOR (place:Place) REQUIRE place.name IS UNIQUE;

LOAD CSV WITH HEADERS FROM 'file:///edges.csv' AS row
// Headers match in any letter case, with any spaces around them.
WITH linenumber() AS line, row,
     [name IN ['source', 'target', 'weight'] | [key IN keys(row) WHERE toLower(trim(key)) = name][0]] AS headers
WITH line, row, [header IN headers | nullIf(trim(row[header]), '')] AS cells
WHERE any(key IN keys(row) WHERE trim(row[key]) <> '')
WITH collect({line: line, source: cells[0], target: cells[1], weight: toFloat(cells[2])}) AS rows
// One bad line loads nothing: a weight such as "1,5", a missing column or a garbled letter is never guessed at.
WITH rows,
     [row IN rows WHERE NOT coalesce(row.weight >= 0 AND NOT (row.source + row.target) CONTAINS '\uFFFD', false)] AS bad
CALL (rows, bad) {
  UNWIND CASE WHEN bad = [] THEN rows ELSE [] END AS row
  MERGE (source:Place {name: row.source})
  MERGE (target:Place {name: row.target})
  CREATE (source)-[:LINK {weight: row.weight}]->(target)
}
RETURN CASE WHEN bad = [] THEN 'Loaded ' + size(rows) + ' relationships.'
       ELSE 'Nothing was loaded: line ' + bad[0].line + ' lacks a source, a target or a weight such as 1.5, ' +
            'or is not UTF-8. The first line must be source,target,weight. For other separators, add FIELDTERMINATOR.' END AS outcome;
