// Loads edges.csv from the server's import folder: UTF-8 with commas, and a header that has source, target and weight.
// It stores (:Place {name})-[:LINK {weight, file, loadedAt}]->(:Place), in place of what it loaded from this file before.
// It checks every line, adds the new relationships in batches, and deletes the old ones only when all the new are there.
// If Neo4j refuses a batch, the new ones are taken out again. If the run itself is cut off, run it again: until then one
// version is whole, and a part of the other, with another loadedAt, lies beside it. Run one load at a time.
// For another separator, add FIELDTERMINATOR ';' after each "AS row". In Browser, put :auto before each IN TRANSACTIONS statement.
CREATE CONSTRAINT place_name IF NOT EXISTS FOR (place:Place) REQUIRE place.name IS UNIQUE;

WITH 'file:///edges.csv' AS file
// Within quotes, Neo4j by default drops the backslash of \" and \\. Split at the quotes, the lines show as they are.
CALL (file) {
  LOAD CSV FROM file AS parts FIELDTERMINATOR '"'
  WITH linenumber() AS line, parts, size(parts) % 2 = 0 AS open
  WHERE open OR any(part IN parts WHERE part CONTAINS '\\')
  WITH line, open, substring(reduce(text = '', part IN parts | text + '"' + coalesce(part, '')), 1) AS text
  // Before a letter or a digit, \" can only be meant as an escape. A quote that is left open may cover other lines.
  WHERE open OR NOT text =~ '(?s).*\\\\"[\\p{L}\\d].*'
  WITH min(CASE WHEN text CONTAINS '\\"' OR text =~ '(?s)[^"]*".*\\\\\\\\.*' THEN line END) AS quoted,
       min(CASE WHEN text CONTAINS '\\\\' THEN line END) AS doubled, max(open) AS open
  WITH coalesce(quoted, CASE WHEN open THEN doubled END) AS line WHERE line IS NOT NULL
  CALL dbms.listConfig('import.csv.legacy_quote_escaping') YIELD name, value WHERE value = 'true'
  RETURN min('line ' + line + ' has a backslash before a quote or a backslash, which Neo4j would drop. ' +
             'Write the value without it or without quotes, or set ' + name + '=false.') AS quoteFault
}
// While a load is under way, this node tells the statements below, or those of the next run, what to delete.
MERGE (load:CsvLoad {file: file})
SET load.unfinished = coalesce(load.unfinished, []) + datetime(), load.ended = false, load.fault = quoteFault, load.deleted = null;

MATCH (load:CsvLoad {ended: false})
WITH load.file AS file, load.unfinished[-1] AS now, load.fault AS quoteFault, ['source', 'target', 'weight'] AS needed
ORDER BY now DESC LIMIT 1
// Headers match in any letter case, and among other columns.
CALL (file, quoteFault) {
  WITH * WHERE quoteFault IS NULL
  LOAD CSV FROM file AS row
  WITH row, linenumber() AS line LIMIT 1
  RETURN coalesce(head(collect([cell IN row | toLower(trim(coalesce(cell, '')))])), []) AS header, min(line) AS headerLine
}
WITH *, [name IN needed | [i IN range(0, size(header) - 1) WHERE header[i] = name]] AS found
WITH file, now, size(header) AS width, headerLine, [places IN found | places[0]] AS at,
     coalesce(quoteFault, [i IN [0, 1, 2] WHERE size(found[i]) <> 1 | CASE
       WHEN header = [] THEN 'the file is empty.'
       WHEN size(header) = 1 AND header[0] =~ '.*[;\t|].*' THEN 'the values are not separated by commas. Add FIELDTERMINATOR.'
       WHEN found[i] = [] THEN 'the header has no column ' + needed[i] + '. The first line must name source, target and weight.'
       ELSE 'the header has ' + needed[i] + ' twice. Rename one.'
     END][0]) AS fileFault

// The check. Nothing is guessed at.
CALL (file, width, headerLine, at, fileFault) {
  WITH * WHERE fileFault IS NULL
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
    WHEN size(source) > 1000 OR size(target) > 1000 THEN 'has a name of over 1000 letters, which an index may not hold. Shorten it.'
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
WITH file, now, headerLine, at, coalesce(fileFault, lineFault) AS fault

CALL (file, headerLine, at, fault) {
  WITH * WHERE fault IS NULL
  LOAD CSV FROM file AS row
  WITH row WHERE linenumber() > headerLine AND trim(row[at[0]]) <> ''
  // pandas writes the id 1 as 1.0 in a column that once had a gap, and R may write 100000 as 1e+05.
  RETURN [cell IN [i IN at | trim(row[i])] | CASE
    WHEN cell =~ '-?(0|[1-9][0-9]*)[.]0+' THEN split(cell, '.')[0]
    WHEN cell =~ '-?[1-9]([.][0-9]+)?e[+](0[0-9]|1[0-4])' AND toFloat(cell) % 1 = 0 THEN toString(toInteger(toFloat(cell)))
    ELSE cell
  END] AS edge
  UNION ALL
  // One row more carries the outcome, also where nothing is loaded. A null here would bring an Eager into the plan.
  RETURN [] AS edge
}
CALL (file, now, edge) {
  // So would one MERGE for each end.
  UNWIND edge[0..2] AS name
  MERGE (place:Place {name: name}) ON CREATE SET place.loadedAt = now
  WITH collect(place) AS ends
  WITH ends[0] AS source, ends[1] AS target WHERE source IS NOT NULL
  CREATE (source)-[:LINK {weight: toFloat(edge[2]), file: file, loadedAt: now}]->(target)
} IN TRANSACTIONS ON ERROR BREAK REPORT STATUS AS status
WITH file, now, fault, count(edge[0]) AS loaded, min(status.errorMessage) AS error
WITH file, now, loaded, coalesce(fault, error) AS fault
MATCH (load:CsvLoad {file: file})
SET load.ended = true, load.loaded = loaded, load.fault = fault
WITH * WHERE fault IS NULL
SET load.whole = now, load.unfinished = load.unfinished[..-1];

// Delete the version that lost. USING SCAN, COLLECT and !Place keep an Eager out of these plans, so that memory stays bounded.
MATCH ()-[link:LINK]->() USING SCAN link:LINK
WHERE any(load IN COLLECT { MATCH (load:CsvLoad {ended: true}) RETURN properties(load) }
          WHERE link.file = load.file AND (link.loadedAt IN load.unfinished OR coalesce(link.loadedAt, 'earlier') <> load.whole))
CALL (link) { DELETE link } IN TRANSACTIONS
WITH count(*) AS deleted
MATCH (load:CsvLoad {ended: true}) SET load.deleted = deleted;

MATCH (place:Place) USING SCAN place:Place
WHERE NOT EXISTS { (place)--() }
  AND any(times IN COLLECT { MATCH (load:CsvLoad&!Place {ended: true}) RETURN load.unfinished } WHERE place.loadedAt IN times)
CALL (place) { DELETE place } IN TRANSACTIONS;

MATCH (load:CsvLoad) WHERE load.deleted IS NOT NULL
WITH load, coalesce('Nothing was loaded: ' + load.fault, 'Loaded ' + load.loaded + ' relationships, in place of ' + load.deleted + '.') AS outcome
DELETE load
RETURN outcome;
