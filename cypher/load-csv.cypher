// Loads edges.csv from the server's import folder: UTF-8 with commas, and a header that has source, target and weight.
// It checks every line first, and loads nothing if one is bad. It then replaces the relationships that it loaded
// from a file of this name before, in batches, so it is safe to repeat; after a failure in mid-load, run it again.
// For another separator, add FIELDTERMINATOR ';' after each "AS row". In Browser, put :auto before the second statement.
CREATE CONSTRAINT place_name IF NOT EXISTS FOR (place:Place) REQUIRE place.name IS UNIQUE;

WITH 'file:///edges.csv' AS file, ['source', 'target', 'weight'] AS needed
// Headers match in any letter case, and among other columns.
CALL (file) {
  LOAD CSV FROM file AS row
  WITH row, linenumber() AS line LIMIT 1
  RETURN coalesce(head(collect([cell IN row | toLower(trim(coalesce(cell, '')))])), []) AS header, min(line) AS headerLine
}
WITH file, needed, header, headerLine, [name IN needed | [i IN range(0, size(header) - 1) WHERE header[i] = name]] AS found
WITH file, size(header) AS width, headerLine, [places IN found | places[0]] AS at,
     [i IN [0, 1, 2] WHERE size(found[i]) <> 1 | CASE
       WHEN header = [] THEN 'the file is empty.'
       WHEN size(header) = 1 AND header[0] =~ '.*[;\t|].*' THEN 'the values are not separated by commas. Add FIELDTERMINATOR.'
       WHEN found[i] = [] THEN 'the header has no column ' + needed[i] + '. The first line must name source, target and weight.'
       ELSE 'the header has ' + needed[i] + ' twice. Rename one.'
     END][0] AS headerFault

// The check. Nothing is guessed at.
CALL (file, width, headerLine, at, headerFault) {
  WITH * WHERE headerFault IS NULL
  LOAD CSV FROM file AS row
  WITH linenumber() AS line, [cell IN row | trim(coalesce(cell, ''))] AS cells
  WHERE line > headerLine AND any(cell IN cells WHERE cell <> '')
  WITH line, cells, coalesce(cells[at[0]], '') AS source, coalesce(cells[at[1]], '') AS target, coalesce(cells[at[2]], '') AS weight
  WITH line, CASE
    WHEN size(cells) > width AND (at[2] < width - 1 OR any(cell IN cells[width..] WHERE cell <> ''))
      THEN 'has more values than the header. Write a weight such as 1,5 with a point, put a name with a comma in quotes, and in R save with row.names = FALSE.'
    WHEN source = '' THEN 'has no source. Complete it or remove it.'
    WHEN target = '' THEN 'has no target. Complete it or remove it.'
    WHEN weight = '' THEN 'has no weight. Complete it or remove it.'
    WHEN source + target CONTAINS '\uFFFD' THEN 'has a garbled letter. Save the file as UTF-8.'
    WHEN NOT weight =~ '[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?'
      THEN 'has the weight ' + weight + ', which is no number such as 1.5 or 2e3. Correct it.'
    WHEN toFloat(weight) < 0 THEN 'has the negative weight ' + weight + '. Remove the line, or its sign.'
    WHEN toFloat(weight) = Infinity THEN 'has the weight ' + weight + ', which is too large for a float. Correct it.'
  END AS cause
  WHERE cause IS NOT NULL
  WITH line, cause LIMIT 1
  RETURN min('line ' + line + ' ' + cause) AS lineFault
}
WITH file, headerLine, at, coalesce(headerFault, lineFault) AS fault

OPTIONAL MATCH (:Place)-[old:LINK {file: file}]->(:Place) WHERE fault IS NULL
CALL (old) { DELETE old } IN TRANSACTIONS OF 10000 ROWS
WITH file, headerLine, at, fault, count(old) AS replaced

CALL (file, headerLine, at, fault) {
  WITH * WHERE fault IS NULL
  LOAD CSV FROM file AS row
  WITH row WHERE linenumber() > headerLine AND trim(row[at[0]]) <> ''
  RETURN [i IN at | trim(row[i])] AS edge
  UNION ALL
  // One row more carries the outcome, also where nothing is loaded.
  RETURN null AS edge
}
CALL (file, edge) {
  WITH * WHERE edge IS NOT NULL
  MERGE (source:Place {name: edge[0]})
  MERGE (target:Place {name: edge[1]})
  CREATE (source)-[:LINK {weight: toFloat(edge[2]), file: file}]->(target)
} IN TRANSACTIONS OF 10000 ROWS
WITH fault, replaced, count(edge) AS loaded
RETURN coalesce('Nothing was loaded: ' + fault, 'Loaded ' + loaded + ' relationships, in place of ' + replaced + '.') AS outcome;
