package sparsify.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;

/** The recipe that loads an edge list, on a server whose transactions are small. */
class LoadCsvIT extends LoadingRecipe {
    private static final String RECIPE = "load-csv";
    private static final String HEADER = "source,target,weight\n";

    LoadCsvIT() {
        super(RECIPE, "edges.csv", "48m", lines(10));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source,target,weight\na,b,1.5\nb,Zürich,2,\n",
                "\"\",\"target\",\"source\",\"weight\"\n\"1\",\"b\",\"a\",1.5\n\"2\",\"Zürich\",\"b\",2",
                "\uFEFFSource, Target ,WEIGHT,note\r\n\" a\",b,1.5,x\r\n,,,\r\n\r\nb,Zürich, 2e0 ,\r\n"
            })
    void aCsvFileIsLoadedOnceHoweverOftenTheRecipeRuns(String text) throws IOException {
        db.run("CREATE (:Place {name: 'a'})-[:LINK {weight: 7.0}]->(:Place {name: 'other'})");
        assertThat(load(text)).isEqualTo("Loaded 2 relationships, in place of 0.");
        assertThat(server.shell(Scripts.recipe(RECIPE))).contains("Loaded 2 relationships, in place of 2.");
        assertThat(links()).containsExactlyInAnyOrder("a>b:1.5", "b>Zürich:2.0", "a>other:7.0");
        assertThat(db.value("RETURN COUNT { () }").asInt()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            source,target,weight/c,d,1/A,B,1,5    => line 3 has more values than the header
            source,target,weight/"1","A","B",5    => row.names = FALSE
            source,target,weight,x/1,2,3,5,       => line 2 has more values than the header
            source,target,weight/c,d,"1,5"        => line 2 has the weight 1,5, which is no number
            source,target,weight/c,d,Infinity     => the weight Infinity, which is no number
            source,target,weight/c,d,5d           => the weight 5d, which is no number
            source,target,weight/c,d,1e999        => too large
            source,target,weight/c,d,-1           => the negative weight -1
            source,target,weight/c,,1             => line 2 has no target
            source,target,weight/c,d              => line 2 has no weight
            source,target,weight/Z\uFFFDrich,b,1  => UTF-8
            source;target;weight/c;d;1            => FIELDTERMINATOR
            from,target,weight/c,d,1              => no column source
            source,target,weight,Weight/c,d,1,2   => weight twice
            source,target,weight/"C:\\","D:\\",1  => line 2 has a backslash
            source,target,weight/"a\\""b",c,1     => line 2 has a backslash
            source,target,weight/"\\\\host",c,1   => legacy_quote_escaping=false
            ``                                    => the file is empty
            """)
    void aBadCsvFileChangesNothingAndItsCauseIsNamed(String text, String cause) throws IOException {
        assertRefused(text.replace('/', '\n'), cause);
    }

    @Test
    void aNameTooLongForTheIndexIsRefused() throws IOException {
        assertRefused(lines(2_500) + "c".repeat(10_000) + ",d,1", "line 2502 has a name of over 1000");
    }

    @Test
    void namesAreReadAsMeant() throws IOException {
        load(HEADER + "1,2.0,1\n1e+05,007,2.0\n1.10,07.0,3\nC:\\,\\\\host,4\n\"say \\\"hi\\\"\",\"a\\b\",5\n");
        assertThat(links())
                .containsExactlyInAnyOrder(
                        "1>2:1.0", "100000>007:2.0", "1.10>07.0:3.0", "C:\\>\\\\host:4.0", "say \"hi\">a\\b:5.0");
    }

    @Test
    void whatAnEarlierReleaseLoadedIsReplacedAndOtherFilesAreLeft() throws IOException {
        db.run("""
                CREATE (a:Place {name: 'a'})-[:LINK {weight: 1.0, file: 'file:///edges.csv'}]->(b:Place {name: 'b'}),
                       (a)-[:LINK {weight: 2.0, file: 'file:///other.csv'}]->(b)""");
        assertThat(load(HEADER + "a,b,x")).startsWith("Nothing was loaded");
        assertThat(links()).containsExactlyInAnyOrder("a>b:1.0", "a>b:2.0");
        assertThat(load(HEADER + "a,b,3")).endsWith("in place of 1.");
        assertThat(links()).containsExactlyInAnyOrder("a>b:3.0", "a>b:2.0");
    }

    @Test
    void aFileFarLargerThanATransactionIsLoadedAndReplaced() throws IOException {
        assertThat(load(lines(200_000))).startsWith("Loaded 200000 relationships");
        assertThat(db.value("MATCH ()-[r:LINK]->() RETURN sum(r.weight)").asDouble())
                .isEqualTo(200_000 * 199_999.0 / 2);
        assertThat(load(HEADER + "a,b,1")).isEqualTo("Loaded 1 relationships, in place of 200000.");
    }

    @Test
    void aBatchThatNeo4jRefusesLeavesTheOldDataAsItWas() throws IOException {
        load(HEADER + "a,b,0.5\nb,p1,1.5");
        db.run("CREATE CONSTRAINT once FOR ()-[r:LINK]-() REQUIRE r.weight IS UNIQUE");
        try {
            List<Object> before = db.snapshot();
            assertThat(load(lines(12_000) + "c,d,7"))
                    .startsWith("Nothing was loaded: ")
                    .contains("already exists");
            assertThat(db.snapshot()).isEqualTo(before);
        } finally {
            db.run("DROP CONSTRAINT once");
        }
    }

    @Test
    void aRunThatIsCutOffLeavesTheOldDataWholeAndTheNextOneClearsUp() throws IOException {
        load(HEADER + "a,b,0.5");
        List<Object> before = db.snapshot();
        write(lines(12_000) + "a,b,7");
        try (Session session = db.session();
                Transaction blocking = session.beginTransaction()) {
            // The last line waits for this lock.
            blocking.run("MATCH (a:Place {name: 'a'}) DETACH DELETE a").consume();
            CompletableFuture<?> run = CompletableFuture.runAsync(() -> Scripts.run(RECIPE, db));
            Processes.await("batches are committed", () -> links().size() > 10_000);
            db.run(
                    "SHOW TRANSACTIONS YIELD transactionId AS id, currentQuery AS text WHERE text CONTAINS 'LOAD ' + 'CSV'"
                            + " TERMINATE TRANSACTION id YIELD message RETURN message");
            assertThatThrownBy(run::join).hasMessageContaining("terminated");
        }
        assertThat(links()).contains("a>b:0.5");
        assertThat(load(HEADER + "a,b,x")).startsWith("Nothing was loaded");
        assertThat(db.snapshot()).isEqualTo(before);
    }

    /** The weights are 0, 1, 2 and so on. */
    private static String lines(int count) {
        return IntStream.range(0, count)
                .mapToObj(line -> "p" + line % 997 + ",p" + line % 991 + "," + line + "\n")
                .collect(Collectors.joining("", HEADER, ""));
    }

    private List<String> links() {
        return db.texts("MATCH (a)-[r:LINK]->(b) RETURN a.name + '>' + b.name + ':' + r.weight");
    }
}
