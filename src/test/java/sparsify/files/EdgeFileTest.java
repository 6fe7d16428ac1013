package sparsify.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeFileTest {
    private static final List<String> EDGES = List.of("a>b:1.5", "b>Zürich:2.0");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source,target,weight\na,b,1.5\nb,Zürich,2\n",
                "a,b,1.5\rb,Zu\u0308rich,2",
                "a;b;1,5\r\n;;\r\nb;Zürich;2\r\n",
                "sep=;\nfrom;to;Weight (kg)\na;b;1.5\nb;Zürich;2",
                "a\tb\t1,5\nb\tZürich\t2e0\t\n",
                "# it's \"odd\n% both\n  a   b\t1.5\n\nb Zürich 2\n",
                "a b 1,5\nb Zürich 2,0\n",
                "Trade, by city,,\n\nId,Target,Type,Source,Weight,Note\n1,b,x, \"a\" ,1.5,\"two\nlines\"\n2,Zürich\u00A0,x,b,+2,\n",
                "Trade by city\na,b,\"1,5\"\nb,Zürich,2\n",
                "city,partner,trade\na,b,1.5\nb,Zürich,2\n",
                "# FromNodeId ToNodeId score\na b 1.5\nb Zürich 2\n",
                "\"\",\"from\",\"to\",\"weight\"\n\"1\",\"a\",\"b\",1.5\n\"2\",\"b\",\"Zürich\",2\n",
                "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 1.5\n\"2\" \"b\" \"Zürich\" 2\n",
                ",city,partner,trade\n0,a,b,1.5\n1,b,Zürich,2\n",
                "0,a,b,1.5\n1,b,Zürich,2\n",
                ";a;b;1,5\n;b;Zürich;2\n",
                "source|target|weight\na|b|1.5\n\uFEFFsource|target|weight\nb|Zürich|2\n",
                "%%MatrixMarket matrix coordinate real general\n3 3 2\na b 1.5\nb Zürich 2\n"
            })
    void everyLayoutGivesTheSameEdges(String text) throws IOException {
        assertThat(edges(read(text))).isEqualTo(EDGES);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void everyEncodingGivesTheSameEdgesAndIsNamed(String charset, boolean marked) throws IOException {
        byte[] bytes =
                ((marked ? "\uFEFF" : "") + "Source;Target;Weight\r\na;b;1,5\r\nb;Zürich;2\r\n").getBytes(charset);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(bytes);
        }
        assertThat(edges(read(bytes, Hints.NONE))).isEqualTo(EDGES);
        assertThat(read(packed.toByteArray(), Hints.NONE).how())
                .startsWith("gzip, " + charset)
                .contains(
                        "semicolons", "decimal commas", "source in 'Source'", "weight in 'Weight'", "header in line 1");
        assertThatThrownBy(() -> read(Arrays.copyOf(packed.toByteArray(), 30), Hints.NONE))
                .hasMessageContaining("to its end");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            room 1,room 2/room 2,room 3               => room 1>room 2:1.0 room 2>room 3:1.0
            person,friend/007,7/7,8                   => 007>7:1.0 7>8:1.0
            ,source,target/0,1,2.0/1,2,3.00           => 1>2:1.0 2>3:1.0
            from;to;weight/1;2,0;0,5/2;1e+05;4,0      => 1>2:0.5 2>100000:4.0
            from,to/1.10,1.1/07.0,1e5/"1,0",-0.0      => 1.10>1.1:1.0 07.0>1e5:1.0 1,0>0:1.0
            from,to,type/a,b,x/c,d,y                  => a>b:1.0 c>d:1.0
            ,one,other/0,17,23/1,17,40                => 17>23:1.0 17>40:1.0
            1,a,b/2,b,c/3,c,a                         => a>b:1.0 b>c:1.0 c>a:1.0
            ,a,b/,b,c/,c,a                            => a>b:1.0 b>c:1.0 c>a:1.0
            index,other,weight/0,1,5/1,2,7            => 0>1:5.0 1>2:7.0
            ,other,cost/0,1,5/0,2,7                   => 0>1:5.0 0>2:7.0
            0,1,5/1,2,7                               => 0>1:5.0 1>2:7.0
            customer,product/ann,tea/bob,tea          => ann>tea:1.0 bob>tea:1.0
            u,v,1/v,w,2                               => u>v:1.0 v>w:2.0
            Doe, J;Roe, A;1.234,5/Roe, A;b;1 000      => Doe, J>Roe, A:1234.5 Roe, A>b:1000.0
            a,b,"1,234"/"#c",d,0.5                    => a>b:1234.0 #c>d:0.5
            a,b,1.234/b,c,\u22122                     => a>b:1.234 b>c:-2.0
            """)
    void namesAndNumbersAreReadAsMeant(String text, String expected) throws IOException {
        assertThat(String.join(" ", edges(read(text.replace('/', '\n'))))).isEqualTo(expected);
    }

    @Test
    void anIdThatBecameAFloatIsTheSameNodeAndThatIsSaid() throws IOException {
        EdgeFile file = read("source,target\n1,2.0\n2,1.0\n");
        assertThat(file.names()).containsExactly("1", "2");
        assertThat(file.how()).contains("ids such as 2.0 taken as 2");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            source,target,weight/A,B,1,5              => Line 2 has 4 values
            A,B,1,5/B,C,0,75                          => Line 1 has 4 values, and no header
            1,2,1,5/2,3,0,75                          => Line 1 has 4 values, and no header
            source,target,weight/1,A,B,5              => Line 2 has 4 values
            a,b,1//b,c,Infinity                       => Line 3 has the weight 'Infinity'
            a,b,1/b,c,5d                              => Line 2 has the weight '5d'
            a,b,1/b,c,1e999                           => too large
            a,b,NA/c,d,1                              => Line 1 has the weight 'NA'
            a,b,heavy/b,c,1                           => Line 1 names a node
            a,b/b,c,1/c,d,1                           => Line 1 names a node
            from,to,weight/a,b,                       => Line 2 has no weight
            from,to/a,b/,c                            => Line 3 has no source
            a;b;1.234/b;c;2                           => Line 1 has the weight '1.234', which may be 1.234 or 1234.0
            a;b;1,5/b;c;2.5                           => Line 2 has the weight '2.5', whose decimal mark is not that of '1,5' in line 1
            from,to,year/a,b,1999                     => Line 1 names no weight, but the column 'year'
            from,to,score,count/a,b,1,2               => Line 1 has both 'score' and 'count'
            a,b,1/#java,b,2                           => Line 2 starts with '#java'
            person,friend/a,b/b,c                     => Line 1 may be a header or an edge
            u,v/v,w                                   => Line 1 may be a header or an edge
            from,to/a,b/"c,d/e,f                      => Line 3 has a quotation mark
            target,weight/a,1/b,2                     => Line 1 names a weight, but only one other column
            a/b/c                                     => Line 1 has only one value
            source,target                             => no edges
            /# nothing                                => no rows
            """)
    void whatIsAmbiguousIsRefusedWithTheLineAndTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text.replace('/', '\n')))
                .isInstanceOf(Unreadable.class)
                .hasMessageContaining(cause);
    }

    @Test
    void columnsOfTwoKindsAndAnIndexThatMayBeASourceArePointedOut() throws IOException {
        assertThat(read("user_id,item_id\n1,2\n2,1").warnings().toString()).contains("'user_id'", "-Dmemberships");
        assertThat(warnings(row -> "c" + row % 7 + ",p" + row % 5)).contains("no name is in both", "-Dmemberships");
        assertThat(warnings(row -> row % 20 + "," + row % 3)).contains("20 different names, and the other 3");
        assertThat(warnings(row -> row + "," + 7 * row % 30 + ",5")).contains("-Dcolumns=2,3");
        assertThat(warnings(row -> row % 7 + "," + row % 5)).isEmpty();
    }

    @Test
    void hintsSettleWhatIsAmbiguous() throws IOException {
        byte[] bytes = "kto;god;komu;summa\nМосква;1999;b;1.234\n".getBytes("windows-1251");
        assertThatThrownBy(() -> read(bytes, Hints.NONE)).hasMessageContainingAll("Line 2", "-Dcharset");
        assertThat(edges(read(bytes, new Hints("cp1251", "KTO, komu,summa", "comma", ""))))
                .containsExactly("Москва>b:1234.0");
        assertThat(edges(read(bytes, new Hints("cp1251", "3,1,4", "point", ""))))
                .containsExactly("b>Москва:1.234");
        assertThatThrownBy(() -> read(bytes, new Hints("cp1251", "a,b", "", "")))
                .hasMessageContaining("Correct -Dcolumns");
        assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4}, Hints.NONE)).hasMessageContaining("workbook");
    }

    @Test
    void namesThatASpreadsheetWouldChangeAreWrittenAsText() throws IOException {
        List<String> changed =
                List.of("=1+1", "+49", "-a", "@x", "007", "1E5", "1/2", "SEPT2", "true", "123456789012345678");
        Path file = folder.resolve("kept.csv");
        List<String> names = Stream.concat(changed.stream(), Stream.of("42", "Zürich; \"Z\"", "May", "R2D2"))
                .toList();
        Stream<List<?>> rows = Stream.concat(
                Stream.of(List.of("source", "target", "weight", "originalWeight")),
                names.stream().map(name -> List.of(name, "b", 0.25, 1e-9)));
        assertThat(Sheet.write(file, rows, true)).containsExactlyInAnyOrderElementsOf(changed);
        assertThat(Files.readString(file))
                .startsWith("\uFEFFsource;target;weight;originalWeight\r\n'=1+1;b;0,25;1,0E-9\r\n");
        assertThat(edges(EdgeFile.read(file, Hints.NONE)))
                .isEqualTo(names.stream()
                        .map(name -> (changed.contains(name) ? "'" : "") + name + ">b:0.25")
                        .toList());
    }

    private String warnings(IntFunction<String> row) throws IOException {
        return String.join(
                " ",
                read(IntStream.range(0, 30).mapToObj(row).collect(Collectors.joining("\n")))
                        .warnings());
    }

    private EdgeFile read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8), Hints.NONE);
    }

    private EdgeFile read(byte[] bytes, Hints hints) throws IOException {
        return EdgeFile.read(Files.write(folder.resolve("edges"), bytes), hints);
    }

    private static List<String> edges(EdgeFile file) {
        return IntStream.range(0, file.sources().length)
                .mapToObj(row -> file.names().get(file.sources()[row]) + ">"
                        + file.names().get(file.targets()[row]) + ":" + file.weights()[row])
                .toList();
    }
}
