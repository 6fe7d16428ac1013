package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The recipe that loads named vectors. */
class LoadVectorsIT extends LoadingRecipe {
    private static final String RECIPE = "load-vectors";
    private static final String HEADER = "name,x,y\n";

    LoadVectorsIT() {
        super(RECIPE, "vectors.csv", "12m", HEADER + "a,1,2\nb,3,4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,x,y\na,1,-0.25\nZoë,0.002,30\n",
                "Unnamed: 0,0,1,name\n0,1.0,-0.25,a\n1,2e-03,30.0,Zoë",
                "\uFEFF\"\", Name ,X,Y\r\n\"1\",\" a\", 1 ,-.25\r\n,,,\r\n\r\n\"2\",Zoë,2E-3,+30\r\n",
                ",name,text,year,vector\n0,a,\"x,\n\"\"y\"\"\",2020,\"[1.0, -0.25]\"\n1,Zoë,,2021,\"[0.002,30]\"\n",
                "name,vector\r\na,[ 1.   -0.25]\r\nZoë,\"[2.e-03\r\n 3.e+01]\"\r\n"
            })
    void eachLineIsOneListOfFloatsHoweverOftenTheRecipeRuns(String text) throws IOException {
        for (int run = 0; run < 2; run++) {
            assertThat(load(text)).isEqualTo("Loaded 2 vectors of 2 numbers.");
            assertThat(vectors()).containsExactly("Zoë [0.002, 30.0]", "a [1.0, -0.25]");
            assertThat(db.texts("MATCH (node) UNWIND keys(node) AS key RETURN DISTINCT key"))
                    .containsExactlyInAnyOrder("name", "vector", "file", "loadedAt");
        }
    }

    @Test
    void theColumnsAndTheSeparatorCanBeChanged() throws IOException {
        load(",x,Kind,y\na,1,cat,2", Map.of("'name' AS nameColumn", "'' AS nameColumn", "'Unnamed: 0'", "'Kind'"));
        assertThat(vectors()).containsExactly("a [1.0, 2.0]");
        load("name,Ada\nb,[3 4]", Map.of("'vector' AS listColumn", "'Ada' AS listColumn"));
        assertThat(vectors()).containsExactly("b [3.0, 4.0]");
        load("name;vector\nc;[5, 6.5]", SEMICOLONS);
        assertThat(vectors()).containsExactly("c [5.0, 6.5]");
        assertRefused("name;x;y\na;1,5;2", SEMICOLONS, "line 2 has \"1,5\", which is no number");
    }

    @Test
    void inCypherShellItLeadsToTheCommunities() throws IOException {
        db.run("CREATE (:Embedding {name: 'own', vector: [1.0, 2.0, 3.0]})");
        write(HEADER + "a,1,0\nb,2,0.1\nc,3,0\nd,0,1\ne,0.1,2\n");
        assertThat(server.shell(Scripts.recipe(RECIPE))).contains("Loaded 5 vectors");
        assertThat(shownCommunities()).containsExactly("a b c", "d e");
    }

    @Test
    void aChangedFileReplacesOnlyWhatItLoaded() throws IOException {
        db.run("CREATE (:Embedding {name: 'own'}), (:Embedding {name: 'a', file: 'file:///other.csv', vector: [9.0]})");
        load(HEADER + "a,1,2\ngone,3,4\nlinked,5,6\nown,7,8");
        db.run("MATCH (a {vector: [1.0, 2.0]}), (b {name: 'linked'}) SET a.note = 'mine' CREATE (a)-[:CITES]->(b)");
        assertThat(load("name,x,y,z\na,2,3,4\nnew,5,6,7")).isEqualTo("Loaded 2 vectors of 3 numbers.");
        assertThat(vectors())
                .containsExactlyInAnyOrder(
                        "a [2.0, 3.0, 4.0]", "new [5.0, 6.0, 7.0]", "linked null", "a [9.0]", "own null");
        assertThat(db.texts("MATCH (a {vector: [2.0, 3.0, 4.0]})-[:CITES]->(b) RETURN a.note + ' ' + b.name"))
                .containsExactly("mine linked");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            name,x,y/a,5,6/c,7,8/a,5,6         => line 4 repeats the name a of line 2
            name,x,y/a,5,6/c,7                 => line 3 has 2 values, and the header 3
            name,x,y/c,1,5,2                   => line 2 has 4 values, and the header 3
            name,x,y/c,1,                      => line 2 has "", which is no number
            name,x,y/c,1,NaN                   => line 2 has "NaN", which is no number
            name,x,y/c,1,1e999                 => line 2 has "1e999"
            name,kind,x/c,cat,1                => name its column kind in skip
            name,x,y/,1,2                      => line 2 has no name
            name,x,y/Zo\uFFFD,1,2              => line 2 has a garbled letter
            name,x,y/"c,1,2/d",3,4             => line 2 has a name that runs over several lines
            name,x,y/"C:\\",1,2                => line 2 has a backslash
            name,vector/a,[1 2 3]/c,"[1, 2]"   => line 3 has 2 numbers, and line 2 has 3
            name,vector/c,[0.1 0.2 ... 0.9]    => line 2 has a vector that NumPy shortened
            name,vector/c,"[0.1, ..., 0.9]"    => line 2 has a vector that NumPy shortened
            name,vector/c,"[0,1, 0,2]"         => line 2 has "0,1", which is no number
            name,vector/c,[np.float32(0.1)]    => .tolist()
            name,vector/c,[]                   => line 2 has no list
            name,vector/c,"1,5"                => line 2 has no list
            name,vector,Vector/c,[1],[2]       => vector twice
            name,embedding/c,[1 2]             => Change listColumn
            user_id,name,x,y/1,c,1,2           => the column user_id, which seems no part of a vector
            c,1,2/d,3,4                        => must have one column name
            name;x;y/c;1;2                     => FIELDTERMINATOR
            name,x,y                           => the file has no vectors
            ``                                 => the file is empty
            """)
    void aBadFileChangesNothingAndItsCauseIsNamed(String text, String cause) throws IOException {
        assertRefused(text.replace('/', '\n'), cause);
    }

    @Test
    void aQuoteThatNeo4jCannotParseFailsBeforeAnythingIsStored() {
        assertThatThrownBy(() -> load(lines(300, 2) + "c,\"[1 2]\n")).hasMessageContaining("quote");
        assertThat(db.snapshot()).isEmpty();
    }

    @Test
    void aFileLargerThanATransactionIsLoadedAndReplaced() throws IOException {
        assertThat(load(lines(4_000, 512))).isEqualTo("Loaded 4000 vectors of 512 numbers.");
        assertThat(db.value("MATCH (node) RETURN sum(node.vector[511])").asDouble())
                .isEqualTo(4_000 * 3_999.0 / 2);
        load(HEADER + "a,1,2");
        assertThat(vectors()).containsExactly("a [1.0, 2.0]");
    }

    @Test
    void theBatchesBeforeABadLineOrARefusedBatchAreTakenOutAgain() throws IOException {
        assertRefused(lines(250, 2) + "v0,[1 2]", "line 252 repeats the name v0 of line 2");
        assertRefused(lines(250, 2) + "c".repeat(10_000) + ",[1 2]", "line 252 has a name of over 1000");
        db.run("CREATE CONSTRAINT once FOR (node:Embedding) REQUIRE node.name IS UNIQUE");
        try {
            db.run("CREATE (:Embedding {name: 'own'})");
            assertRefused(lines(250, 2) + "own,[1 2]", "existing unique nodes");
        } finally {
            db.run("DROP CONSTRAINT once");
        }
    }

    @Test
    void aRunThatIsCutOffAfterAnyStatementIsMendedByTheNext() throws IOException {
        List<String> statements = statements(Map.of());
        for (int done = 1; done < statements.size(); done++) {
            load(HEADER + "a,1,2\nb,3,4");
            write(HEADER + "a,5,6\nc,7,8");
            statements.subList(0, done).forEach(db::run);
            load(HEADER + "d,0,1\na,9,9");
            assertThat(vectors()).containsExactly("a [9.0, 9.0]", "d [0.0, 1.0]");
        }
    }

    @Test
    void aStatementThatIsRunTwiceLosesNoVector() throws IOException {
        write(HEADER + "a,1,2");
        for (String statement : statements(Map.of())) {
            db.run(statement);
            db.run(statement);
        }
        assertThat(vectors()).containsExactly("a [1.0, 2.0]");
    }

    /** The last numbers are 0, 1, 2 and so on. */
    private static String lines(int count, int length) {
        return IntStream.range(0, count)
                .mapToObj(line -> "v" + line + ",[" + "1 ".repeat(length - 1) + line + "]\n")
                .collect(Collectors.joining("", "name,vector\n", ""));
    }

    private List<String> vectors() {
        return db.run("MATCH (node) RETURN node.name, node.vector ORDER BY node.name").stream()
                .map(row -> row.get(0).asString() + " " + row.get(1).asObject())
                .toList();
    }
}
