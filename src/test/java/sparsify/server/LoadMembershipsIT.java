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

/** The recipe that loads members and their groups. */
class LoadMembershipsIT extends LoadingRecipe {
    private static final String RECIPE = "load-memberships";
    private static final String HEADER = "member,group,weight\n";
    private static final Map<String, String> BASKETS = Map.of("false AS baskets", "true AS baskets");

    LoadMembershipsIT() {
        super(RECIPE, "memberships.csv", "12m", HEADER + "a,b,0.5");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "member,group,weight\n7,7,1.5\n7,7,1.5\nZoë,100000,2\n",
                ",group,member,weight\n0,7,7.0,1.5\n1,7,7.0,1.5\n2,1e+05,Zoë,2.0",
                "\uFEFF\"Member\", Group ,WEIGHT,note\r\n\" 7\",7,1.5,\"x,\r\ny\"\r\n,,,\r\n\r\n7,7,1.5\r\nZoë,100000, 2e0 ,\r\n"
            })
    void eachLineIsOneMembershipHoweverOftenTheRecipeRuns(String text) throws IOException {
        assertThat(load(text)).isEqualTo("Loaded 3 memberships, in place of 0.");
        assertThat(load(text)).isEqualTo("Loaded 3 memberships, in place of 3.");
        assertThat(memberships()).containsExactlyInAnyOrder("7>7:1.5", "7>7:1.5", "Zoë>100000:2.0");
        assertThat(nodes()).containsExactlyInAnyOrder("Member 7", "Member Zoë", "Group 7", "Group 100000");
    }

    @Test
    void theColumnsAndTheSeparatorCanBeChanged() throws IOException {
        assertThat(load("Author,Paper,year\na,p,2020", Map.of("['member', 'group',", "['Author', 'Paper',")))
                .isEqualTo("Loaded 1 memberships of weight 1, in place of 0.");
        assertThat(memberships()).containsExactly("a>p:1.0");
        load("member;group;weight\nDoe, J.;p;2.5", SEMICOLONS);
        assertThat(memberships()).containsExactly("Doe, J.>p:2.5");
        assertRefused("member;group;weight\na;p;2,5", SEMICOLONS, "line 2 has the weight 2,5");
    }

    @Test
    void eachBasketIsAGroup() throws IOException {
        String text = "\uFEFFmilk,\"rye, sliced\"\r\n,,\r\nmilk,,milk,\r\ntea";
        load(text, BASKETS);
        assertThat(load(text, BASKETS)).isEqualTo("Loaded 5 memberships of weight 1, in place of 5.");
        assertThat(memberships())
                .map(membership -> membership.replace("file:///memberships.csv line ", ""))
                .containsExactlyInAnyOrder("milk>1:1.0", "rye, sliced>1:1.0", "milk>3:1.0", "milk>3:1.0", "tea>4:1.0");
    }

    @Test
    void inCypherShellItLeadsToTheCommunities() throws IOException {
        write("member,group\na,x\nb,x\nc,x\nd,y\ne,y\n");
        assertThat(server.shell(Scripts.recipe(RECIPE))).contains("Loaded 5 memberships");
        assertThat(shownCommunities()).containsExactly("a b c", "d e");
    }

    @Test
    void aChangedFileReplacesOnlyWhatItLoaded() throws IOException {
        db.run("""
                CREATE (:Member {name: 'own'}), (:Member {name: 'b'})-[:MEMBER_OF {weight: 8.0}]->(x:Group {name: 'x'}),
                       (:Member {name: 'c'})-[:MEMBER_OF {weight: 9.0, file: 'file:///other.csv', loadedAt: datetime()}]->(x)""");
        load(HEADER + "own,x,1\ngone,empty,1\nknown,x,1\nb,x,1");
        db.run("MATCH (a:Member {name: 'known'}), (b:Member {name: 'b'}) CREATE (a)-[:KNOWS]->(b)");
        assertThat(load(HEADER + "b,y,2")).isEqualTo("Loaded 1 memberships, in place of 4.");
        assertThat(memberships()).containsExactlyInAnyOrder("b>y:2.0", "b>x:8.0", "c>x:9.0");
        assertThat(nodes())
                .containsExactlyInAnyOrder("Member own", "Member known", "Member b", "Member c", "Group x", "Group y");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            member,group,weight/c,d,1/A,B,1,5  => line 3 has more values than the header
            member,group,weight/c,d,1/e,f,"1,5" => line 3 has the weight 1,5, which is no number
            member,group,weight/c,d,1e999      => line 2 has the weight 1e999
            member,group,weight/c,d,-1         => line 2 has the negative weight -1
            member,group,weight/,d,1           => line 2 has no member
            member,group,weight/c,,1           => line 2 has no group
            member,group,weight/c,d            => line 2 has no weight
            member,group/c,"d/e,f"             => line 2 has a name that runs over several lines
            member,group/Zo\uFFFD,d            => line 2 has a garbled letter
            member,group/c,d/"C:\\",d          => line 3 has a backslash
            member,group/"\\\\host",d          => legacy_quote_escaping=false
            member;group/c;d                   => FIELDTERMINATOR
            c,d/e,f                            => must name the columns member and group
            member,group,Group/c,d,e           => group twice
            member,group                       => the file has no memberships
            ``                                 => the file is empty
            """)
    void aBadFileChangesNothingAndItsCauseIsNamed(String text, String cause) throws IOException {
        assertRefused(text.replace('/', '\n'), cause);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            milk/tea;rye          => line 2 has tea;rye as one name
            1 2 3                 => line 1 has 1 2 3 as one name
            Item 1,Item 2/tea,rye => line 1 looks like a header
            0,1/tea,rye           => line 1 looks like a header
            ,0,1/0,tea,rye        => line 1 looks like a header
            sep=,/tea,rye         => line 1 looks like a header
            0,tea,rye/1,milk      => line 1 seems to start with its number
            member,group/c,d      => set baskets to false
            """)
    void whatIsNoBasketIsRefused(String text, String cause) throws IOException {
        assertRefused(text.replace('/', '\n'), BASKETS, cause);
    }

    @Test
    void aQuoteThatNeo4jCannotParseFailsBeforeAnythingIsStored() {
        assertThatThrownBy(() -> load(lines(3_000) + "c,\"d,1\n")).hasMessageContaining("quote");
        assertThat(db.snapshot()).isEmpty();
    }

    @Test
    void aFileLargerThanATransactionIsLoadedAndReplaced() throws IOException {
        assertThat(load(lines(40_000))).isEqualTo("Loaded 40000 memberships, in place of 0.");
        assertThat(db.value("MATCH ()-[r]->() RETURN sum(r.weight)").asDouble()).isEqualTo(40_000 * 39_999.0 / 2);
        assertThat(load(HEADER + "a,b,1")).isEqualTo("Loaded 1 memberships, in place of 40000.");
        assertThat(nodes()).containsExactlyInAnyOrder("Member a", "Group b");
    }

    @Test
    void theBatchesBeforeABadLineOrARefusedBatchAreTakenOutAgain() throws IOException {
        assertRefused(lines(2_500) + "c,d,x", "line 2502 has the weight x");
        assertRefused(lines(2_500) + "c".repeat(10_000) + ",d,1", "line 2502 has a name of over 1000");
        db.clear();
        db.run("CREATE CONSTRAINT once FOR ()-[r:MEMBER_OF]-() REQUIRE r.weight IS UNIQUE");
        try {
            assertRefused(lines(2_500) + "c,d,7", "already exists");
        } finally {
            db.run("DROP CONSTRAINT once");
        }
    }

    @Test
    void aRunThatIsCutOffAfterAnyStatementIsMendedByTheNext() throws IOException {
        List<String> statements = statements(Map.of());
        for (int done = 1; done < statements.size(); done++) {
            load(HEADER + "a,b,1");
            write(HEADER + "c,d,2");
            statements.subList(0, done).forEach(db::run);
            load(HEADER + "c,e,3");
            assertThat(memberships()).containsExactly("c>e:3.0");
            assertThat(nodes()).containsExactlyInAnyOrder("Member c", "Group e");
        }
    }

    /** The weights are 0, 1, 2 and so on. */
    private static String lines(int count) {
        return IntStream.range(0, count)
                .mapToObj(line -> "m" + line + ",g" + line % 991 + "," + line + "\n")
                .collect(Collectors.joining("", HEADER, ""));
    }

    private List<String> memberships() {
        return db.texts("MATCH (a:Member)-[r:MEMBER_OF]->(b:Group) RETURN a.name + '>' + b.name + ':' + r.weight");
    }

    private List<String> nodes() {
        return db.texts("MATCH (node) RETURN labels(node)[0] + ' ' + node.name");
    }
}
