// Loads vectors.csv from the server's import folder: UTF-8 with commas, a header, and a line for each thing, named in nameColumn.
// Set file, nameColumn, listColumn and skip in the first WITH. If the header has listColumn, that holds the vector, as "[0.1, 0.2]"
// or "[0.1 0.2]". If not, each other column is one of its numbers, so put any text, id, year or class in skip. The column without
// a heading, in which pandas and R write their index, is ''.
// It stores (:Embedding {name, vector, file, loadedAt}). A name that it loaded from this file before keeps its node. If the file no longer
// has the name, the node is deleted, or only loses its vector if it has relationships. After a bad line, the data is as it was. Empty lines
// are not numbered. If the run is cut off, run all of it again: until then, old and new vectors may be mixed. Run one load at a time.
// For another separator, add FIELDTERMINATOR ';' after each "AS row". In Browser, put :auto before each IN TRANSACTIONS statement.
//
// Then, to find the things that are alike (for embeddings of text, add power: 8):
//   MATCH (node:Embedding {file: 'file:///vectors.csv'}) WHERE node.vector IS NOT NULL
//   WITH collect(node) AS nodes
//   CALL sparsify.communities({graph: 'similarity', nodes: nodes, nodeProperty: 'vector'}) YIELD node, communityId
//   RETURN communityId, count(*) AS size, collect(node.name)[..10] AS examples ORDER BY size DESC
CREATE CONSTRAINT embedding_name IF NOT EXISTS FOR (node:Embedding) REQUIRE (node.file, node.name) IS UNIQUE;

WITH 'file:///vectors.csv' AS file, 'name' AS nameColumn, 'vector' AS listColumn, ['', 'Unnamed: 0'] AS skip
// Within quotes, Neo4j by default drops the backslash of \" and \\. Split at the quotes, the lines show as they are.
CALL (file) {
  LOAD CSV FROM file AS parts FIELDTERMINATOR '"'
  WITH linenumber() AS line WHERE any(part IN parts[..-1] WHERE part ENDS WITH '\\') OR any(part IN parts[1..] WHERE part CONTAINS '\\\\')
  WITH line LIMIT 1
  CALL dbms.listConfig('import.csv.legacy_quote_escaping') YIELD name, value WHERE value = 'true'
  RETURN min('line ' + line + ' has a backslash that Neo4j would drop. Remove it, or set ' + name + '=false.') AS quoteFault
}
// This reads to the end, so that a file that Neo4j cannot parse fails before anything is stored.
CALL (file, quoteFault) {
  WITH * WHERE quoteFault IS NULL
  LOAD CSV FROM file AS row
  RETURN toStringList(coalesce(min([linenumber(), row])[1], [])) AS first
}
WITH *, [cell IN first | toLower(trim(coalesce(cell, '')))] AS header, [name IN skip + nameColumn | toLower(name)] AS others
WITH *, toLower(listColumn) IN header AS listed, range(0, size(header) - 1) AS places
WITH *, [i IN places WHERE header[i] = toLower(nameColumn)] AS named,
     [i IN places WHERE CASE WHEN listed THEN header[i] = toLower(listColumn) ELSE NOT header[i] IN others END] AS at
// While a load is under way, this node tells the statements below what to do.
MERGE (load:VectorLoad {file: file})
SET load.now = datetime(), load.ended = false, load.header = header, load.nameAt = named[0], load.at = at,
    load.listed = listed, load.fault = coalesce(quoteFault, CASE
      WHEN header = [] THEN 'the file is empty.'
      WHEN size(header) = 1 AND header[0] =~ '.*[;\t|].*' THEN 'the values are not separated by commas. Add FIELDTERMINATOR.'
      WHEN size(named) <> 1 THEN 'line 1 must have one column ' + nameColumn + '. Correct the header, or change nameColumn.'
      WHEN listed AND size(at) > 1 THEN 'line 1 has ' + listColumn + ' twice. Rename one.'
      WHEN NOT listed AND size(at) < 2
        THEN 'line 1 has neither the column ' + listColumn + ' nor two columns for numbers. Change listColumn or skip.'
      ELSE [i IN at WHERE header[i] =~ '(.*[ _])?id|index|unnamed: .*|row|label|class|target|cluster' |
            'line 1 has the column ' + header[i] + ', which seems no part of a vector. Add it to skip, or rename it.'][0]
    END);

// Each new vector waits beside the old one until all lines have passed. The to...List calls keep an Eager out of the plan.
MATCH (load:VectorLoad {ended: false})
WITH properties(load) AS load ORDER BY load.now DESC LIMIT 1
CALL (load) {
  WITH * WHERE load.fault IS NULL
  LOAD CSV FROM load.file AS row
  WITH load, linenumber() AS line, [cell IN row | trim(coalesce(cell, ''))] AS cells,
       toIntegerList(load.at) AS at, toStringList(load.header) AS header
  WHERE line > 1 AND any(cell IN cells WHERE cell <> '')
  WITH *, cells[load.nameAt] AS name, replace(replace(cells[at[0]], '\r', ' '), '\n', ' ') AS list
  WITH *, btrim(list, '[] ') AS inner
  WITH *, CASE
    WHEN NOT load.listed THEN [i IN at | cells[i]]
    WHEN inner CONTAINS ',' AND NOT inner CONTAINS ', ' THEN split(inner, ',')
    WHEN inner CONTAINS ',' THEN [text IN split(inner, ', ') | trim(text)]
    ELSE [text IN split(inner, ' ') WHERE text <> '']
  END AS texts
  WITH *, [i IN range(0, size(texts) - 1)
           WHERE NOT texts[i] =~ '[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?' OR abs(toFloat(texts[i])) = Infinity][0] AS wrong
  RETURN line, coalesce(name, '') AS name, coalesce(toFloatList(texts), []) AS vector, CASE
    WHEN size(cells) <> size(header) THEN 'has ' + size(cells) + ' values, and the header ' + size(header) +
      '. Give each column one, write 1,5 with a point, put a list or a text with commas in quotes, and in R save with write.csv.'
    WHEN name = '' THEN 'has no name. Complete it or remove it.'
    WHEN name =~ '(?s).*[\r\n].*' THEN 'has a name that runs over several lines. Close its quote, or join them.'
    WHEN size(name) > 1000 THEN 'has a name of over 1000 letters, which an index may not hold. Shorten it, or change nameColumn.'
    WHEN name CONTAINS '\uFFFD' THEN 'has a garbled letter. Save the file as UTF-8.'
    WHEN '...' IN texts THEN 'has a vector that NumPy shortened with "...". Save the file again from the arrays, each with .tolist().'
    WHEN load.listed AND (texts = [] OR NOT list =~ '\\[.*\\]') THEN 'has no list such as "[0.1, 0.2]". Complete it or remove it.'
    WHEN wrong IS NOT NULL THEN 'has "' + left(texts[wrong], 40) + '", which is no number such as 1.5 or 2e3. Correct it' + CASE
      WHEN load.listed THEN ', or in Python save each vector with .tolist().'
      ELSE ', or name its column ' + header[at[wrong]] + ' in skip or as listColumn.' END
    ELSE ''
  END AS cause
  UNION ALL
  // One row more carries the outcome, also where nothing is loaded.
  RETURN 0 AS line, '' AS name, [] AS vector, '' AS cause
}
CALL (load, line, name, vector, cause) {
  WITH * WHERE line > 0 AND cause = ''
  MERGE (node:Embedding {file: load.file, name: name})
  SET node.newLines = CASE WHEN node.newAt = load.now THEN node.newLines[..1] ELSE [] END + line,
      node.newAt = load.now, node.newVector = vector
} IN TRANSACTIONS OF 100 ROWS ON ERROR BREAK REPORT STATUS AS status
WITH load, count(*) - 1 AS loaded, min(CASE WHEN line > 0 THEN [size(vector), line] END) AS shortest, max([size(vector), line]) AS longest,
     min(CASE WHEN cause <> '' THEN [line, cause] END) AS bad, min(status.errorMessage) AS error
CALL (load) {
  MATCH (node:Embedding {file: load.file, newAt: load.now}) WHERE size(node.newLines) = 2
  RETURN min('line ' + node.newLines[1] + ' repeats the name ' + node.name + ' of line ' + node.newLines[0] + '. Rename or remove one.') AS repeat
}
WITH load.file AS file, loaded, longest[0] AS length, coalesce(load.fault, 'line ' + bad[0] + ' ' + bad[1], error, repeat, CASE
  WHEN loaded = 0 THEN 'the file has no vectors.'
  WHEN shortest[0] < longest[0]
    THEN 'line ' + shortest[1] + ' has ' + shortest[0] + ' numbers, and line ' + longest[1] + ' has ' + longest[0] + '. Give all vectors one length.'
END) AS fault
MATCH (load:VectorLoad {file: file})
SET load.ended = true, load.loaded = loaded, load.length = length, load.fault = fault;

// Keep the version that won.
MATCH (load:VectorLoad {ended: true})
WITH load.file AS file, load.now AS now, load.fault IS NULL AS won
MATCH (node:Embedding {file: file})
CALL (node, now, won) {
  SET node.vector = CASE WHEN NOT won OR node.loadedAt = now THEN node.vector WHEN node.newAt = now THEN node.newVector END,
      node.loadedAt = CASE WHEN won THEN now ELSE node.loadedAt END, node.newVector = null, node.newAt = null, node.newLines = null
} IN TRANSACTIONS OF 100 ROWS;

// USING SCAN, COLLECT and !Embedding keep an Eager out of this plan, so that memory stays bounded.
MATCH (node:Embedding) USING SCAN node:Embedding
WHERE node.vector IS NULL AND NOT EXISTS { (node)--() }
  AND any(load IN COLLECT { MATCH (load:VectorLoad&!Embedding {ended: true}) RETURN load {.file, .fault} }
          WHERE node.file = load.file AND (load.fault IS NULL OR node.loadedAt IS NULL))
CALL (node) { DELETE node } IN TRANSACTIONS;

MATCH (load:VectorLoad {ended: true})
WITH load, coalesce('Nothing was loaded: ' + load.fault, 'Loaded ' + load.loaded + ' vectors of ' + load.length + ' numbers.') AS outcome
DELETE load
RETURN outcome;
