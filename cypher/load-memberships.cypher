// Loads memberships.csv from the server's import folder: who bought, wrote or belongs to what. The file is UTF-8 with commas.
// Set file, columns and baskets in the first WITH. The header has those columns, among any others. Without the third, each line
// weighs 1. A repeated line counts again. With baskets true, the file has no title, header or column of ids: each line is one
// group, such as a receipt, and its values are the members.
// It stores (:Member {name})-[:MEMBER_OF {weight, file, loadedAt}]->(:Group {name}), in place of what it loaded from this file before,
// and deletes the nodes that it made once they have no relationship. After a bad line, the data is as it was. Empty lines are not
// numbered. If the run is cut off, run all of it again: until then, a part of one version lies beside the other. Run one load at a time.
// For another separator, add FIELDTERMINATOR ';' after each "AS row". In Browser, put :auto before each IN TRANSACTIONS statement.
//
// Then, to find the members that have much in common:
//   CALL sparsify.communities({graph: 'cooccurrence', nodeLabels: 'Member', relationshipTypes: 'MEMBER_OF', relationshipWeightProperty: 'weight'})
//   YIELD node, communityId
//   RETURN communityId, count(*) AS size, collect(node.name)[..10] AS examples ORDER BY size DESC
CREATE CONSTRAINT member_name IF NOT EXISTS FOR (member:Member) REQUIRE member.name IS UNIQUE;
CREATE CONSTRAINT group_name IF NOT EXISTS FOR (group:Group) REQUIRE group.name IS UNIQUE;

WITH 'file:///memberships.csv' AS file, ['member', 'group', 'weight'] AS columns, false AS baskets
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
WITH *, [cell IN first | toLower(trim(coalesce(cell, '')))] AS header
WITH *, [name IN columns | [i IN range(0, size(header) - 1) WHERE header[i] = toLower(name)]] AS found
// While a load is under way, this node tells the statements below, or those of the next run, what to do.
MERGE (load:MembershipLoad {file: file})
SET load.now = datetime(), load.unfinished = coalesce(load.unfinished, []) + datetime(), load.ended = false, load.deleted = null,
    load.baskets = baskets, load.width = size(header), load.at = [places IN found WHERE places <> [] | places[0]],
    load.fault = coalesce(quoteFault, CASE
      WHEN header = [] THEN 'the file is empty.'
      WHEN baskets THEN CASE
        WHEN header[0] =~ '|#.*|sep=.*' OR header[..2] = ['0', '1'] OR found[0] <> []
          OR any(cell IN header WHERE cell =~ '(item|product|basket|transaction)(s|[ _]?id|[ _]?1)?|v1')
          THEN 'line 1 looks like a header. Remove it, or set baskets to false. If it is a basket, move it down.'
        WHEN header[0] IN ['0', '1'] AND any(cell IN header WHERE cell =~ '.*\\p{L}.*')
          THEN 'line 1 seems to start with its number. Remove that column. If it is a member, move it to the end of the line.'
      END
      WHEN size(header) = 1 AND header[0] =~ '.*[;\t|].*' THEN 'the values are not separated by commas. Add FIELDTERMINATOR.'
      WHEN [] IN found[..2]
        THEN 'line 1 must name the columns ' + columns[0] + ' and ' + columns[1] + '. Add such a header, change columns, or set baskets to true.'
      ELSE [places IN found WHERE size(places) > 1 | 'line 1 has ' + header[places[0]] + ' twice. Rename one.'][0]
    END);

// The new memberships go beside the old ones. toStringList keeps an Eager out of the plan.
MATCH (load:MembershipLoad {ended: false})
WITH properties(load) AS load ORDER BY load.now DESC LIMIT 1
CALL (load) {
  WITH * WHERE load.fault IS NULL
  LOAD CSV FROM load.file AS row
  WITH load, linenumber() AS line, [cell IN row | trim(coalesce(cell, ''))] AS cells
  WHERE (line > 1 OR load.baskets) AND any(cell IN cells WHERE cell <> '')
  UNWIND CASE WHEN load.baskets THEN [cell IN cells WHERE cell <> '' | [cell, load.file + ' line ' + line]]
              ELSE [[i IN load.at | coalesce(cells[i], '')]] END AS entry
  WITH *, toStringList(entry) AS values
  WITH *, values[0] + values[1] AS names, coalesce(values[2], '1') AS weight
  // pandas writes the id 1 as 1.0 in a column that has a gap, and R may write 100000 as 1e+05.
  RETURN line, toFloat(weight) AS weight, [name IN values[..2] | CASE
    WHEN name =~ '-?(0|[1-9][0-9]*)[.]0+' THEN split(name, '.')[0]
    WHEN name =~ '-?[1-9]([.][0-9]+)?e[+](0[0-9]|1[0-4])' AND toFloat(name) % 1 = 0 THEN toString(toInteger(toFloat(name)))
    ELSE name
  END] AS ends, CASE
    WHEN names =~ '(?s).*[\r\n].*' THEN 'has a name that runs over several lines. Close its quote, or join them.'
    WHEN any(name IN values[..2] WHERE size(name) > 1000) THEN 'has a name of over 1000 letters, which an index may not hold. Shorten it.'
    WHEN names CONTAINS '\uFFFD' THEN 'has a garbled letter. Save the file as UTF-8.'
    WHEN load.baskets AND values[0] =~ '.*[;\t|].*|[0-9]+ [0-9 ]+' THEN 'has ' + values[0] + ' as one name. Add FIELDTERMINATOR, or rename it.'
    WHEN NOT load.baskets AND size(cells) > load.width
      THEN 'has more values than the header. Write 1,5 with a point, put a name with a comma in quotes, and in R save with write.csv.'
    WHEN '' IN values THEN 'has no ' + CASE '' WHEN values[0] THEN 'member' WHEN values[1] THEN 'group' ELSE 'weight' END + '. Complete it or remove it.'
    WHEN NOT weight =~ '[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?' OR toFloat(weight) = Infinity
      THEN 'has the weight ' + weight + ', which is no number such as 1.5 or 2e3. Correct it.'
    WHEN toFloat(weight) < 0 THEN 'has the negative weight ' + weight + '. Remove the line, or its sign.'
    ELSE ''
  END AS cause
  UNION ALL
  // One row more carries the outcome, also where nothing is loaded.
  RETURN 0 AS line, 0.0 AS weight, [] AS ends, '' AS cause
}
CALL (load, line, weight, ends, cause) {
  WITH * WHERE line > 0 AND cause = ''
  MERGE (member:Member {name: ends[0]}) ON CREATE SET member.madeByLoad = load.now
  MERGE (group:Group {name: ends[1]}) ON CREATE SET group.madeByLoad = load.now
  CREATE (member)-[:MEMBER_OF {weight: weight, file: load.file, loadedAt: load.now}]->(group)
} IN TRANSACTIONS ON ERROR BREAK REPORT STATUS AS status
WITH load, count(*) - 1 AS loaded, min(CASE WHEN cause <> '' THEN [line, cause] END) AS bad, min(status.errorMessage) AS error
WITH load.file AS file, loaded,
     coalesce(load.fault, 'line ' + head(bad) + ' ' + last(bad), error, CASE loaded WHEN 0 THEN 'the file has no memberships.' END) AS fault
MATCH (load:MembershipLoad {file: file})
SET load.ended = true, load.loaded = loaded, load.fault = fault
WITH * WHERE fault IS NULL
SET load.whole = load.now, load.unfinished = load.unfinished[..-1];

// Delete the version that lost. USING SCAN, COLLECT and the labels with ! keep an Eager out of these plans, so that memory stays bounded.
MATCH ()-[link:MEMBER_OF]->() USING SCAN link:MEMBER_OF
WHERE any(load IN COLLECT { MATCH (load:MembershipLoad {ended: true}) RETURN properties(load) }
          WHERE link.file = load.file AND (link.loadedAt IN load.unfinished OR link.loadedAt <> load.whole))
CALL (link) { DELETE link } IN TRANSACTIONS
WITH count(*) AS deleted
MATCH (load:MembershipLoad {ended: true}) SET load.deleted = deleted;

MATCH (node:Member|Group)
WHERE node.madeByLoad IS NOT NULL AND NOT EXISTS { (node)--() }
  AND any(load IN COLLECT { MATCH (load:MembershipLoad&!Member&!Group {ended: true}) RETURN properties(load) }
          WHERE load.whole IS NOT NULL OR node.madeByLoad IN load.unfinished)
CALL (node) { DELETE node } IN TRANSACTIONS;

MATCH (load:MembershipLoad) WHERE load.deleted IS NOT NULL
WITH load, coalesce('Nothing was loaded: ' + load.fault, 'Loaded ' + load.loaded + ' memberships' +
  CASE WHEN load.baskets OR size(load.at) = 2 THEN ' of weight 1' ELSE '' END + ', in place of ' + load.deleted + '.') AS outcome
DELETE load
RETURN outcome;
