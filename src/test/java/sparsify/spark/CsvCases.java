package sparsify.spark;

import static sparsify.spark.FileCase.PATH;
import static sparsify.spark.FileCase.csv;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** CSV files as people and their tools write them. */
final class CsvCases {
    static final String HEADER = "source,target,weight\n";
    static final String CLEAN = HEADER + "1,2,0.5\n2,3,4\n3,4,2\n";

    private CsvCases() {}

    static List<FileCase> all() {
        return Stream.of(writers(), separators(), ids(), quotes(), bytes())
                .flatMap(List::stream)
                .toList();
    }

    /** An apostrophe stands for a quotation mark. */
    private static String quoted(String text) {
        return text.replace('\'', '"');
    }

    private static List<FileCase> writers() {
        return List.of(
                csv("pandas' to_csv", ",source,target,weight\n0,1,2.0,0.5\n1,2,3.0,4.0\n2,3,4.0,2.0\n3,4,,1.0\n")
                        .gives(PATH, "null node were skipped: 1."),
                csv(
                                "R's write.csv",
                                quoted(
                                        "'','source','target','weight'\n'1','NA','US',2\n'2','US',NA,1\n'3','US','FR',NA\n"))
                        .flags("--defaultWeight 7")
                        .gives("FR-US 7.0, NA-US 2.0", "null node were skipped: 1."),
                csv("R's write.csv2", quoted("'';'source';'target';'weight'\n'1';1;2;1,125\n'2';2;3;0,5\n"))
                        .gives("1-2 1.125, 2-3 0.5"),
                csv("R's write.table", quoted("'source' 'target' 'weight'\n'1' 'a b' 'c' 0.5\n'2' 'c' 'd' 4\n"))
                        .gives("a b-c 0.5, c-d 4.0"),
                csv("a decimal comma is no row name", quoted("'source','target','weight'\n'1','2',0,75\n"))
                        .isRefused("0.csv", "4 for 3"),
                csv(
                                "capitals, spaces and a byte-order mark",
                                "\uFEFF\r\nSource , TARGET, Weight\r\n1, 2 , 0.5\r\n,,\r\n2, 3, 4\r\n \r\n3, 4, 2")
                        .gives(PATH),
                csv("files joined end to end", "source,target\n#1,2\n\uFEFFsource,target\n2,3\n")
                        .gives("#1-2 1.0, 2-3 1.0"),
                csv("an unused column", ",source,target,score\n0,1,2,0.5\n")
                        .gives("1-2 1.0", "one of ['score']", "--weight"),
                csv("an index is no unused column", ",Unnamed: 0,source,target\n0,0,1,2\n")
                        .gives("1-2 1.0"),
                csv("a named weight that is not there", CLEAN)
                        .flags("--weight score")
                        .isRefused("0.csv", "no column 'score'"),
                csv("a column twice", "source,target,Target\n1,2,3\n").isRefused("0.csv", "2 columns named 'target'"));
    }

    private static List<FileCase> separators() {
        return List.of(
                csv("semicolons", CLEAN.replace(',', ';')).gives(PATH),
                csv("tabs", "a, b\tsource\ttarget\tweight\n\t1\t2\t1.125\nx,y\t2\t3\t4\n")
                        .gives("1-2 1.125, 2-3 4.0"),
                csv("pandas with decimal commas", "source;target;weight\n1;2,0;0,5\n2;3,0;4,0\n3;4,0;2,0\n")
                        .gives(PATH),
                csv("decimals or thousands", "source;target;weight\n1;2;1.250\n")
                        .isRefused("'1.250'", "0.csv", "--decimal point"),
                csv("decimals by flag", "source;target;weight\n1;2;1,250\n")
                        .flags("--decimal comma")
                        .gives("1-2 1.25"),
                csv("thousands beside decimal commas", "source;target;weight\n1;2;1.250\n2;3;0,5\n")
                        .isRefused("'1.250'", "0.csv", "thousands"),
                csv("thousands in quotes", HEADER + quoted("1,2,'1,250'\n")).isRefused("'1,250'", "0.csv"));
    }

    private static List<FileCase> ids() {
        return List.of(
                csv(
                                "ids that only look alike",
                                "source,target\n007,7\n1.10,1.1\n07.0,7.00\n9007199254740993.0,9007199254740992\n-0.0,0\n")
                        .gives(
                                "007-7 1.0, 07.0-7 1.0, 1.1-1.10 1.0, 9007199254740992-9007199254740993 1.0",
                                "Self-loops"),
                csv("spaces within quotes", quoted("source,target\na,' b'\nb,' c'\n'b ',b\n"))
                        .gives(" c-b 1.0, a-b 1.0", "[' b', 'b', 'b ']", "Self-loops"),
                csv("R's round numbers", "source,target\n1,1e+05\n100000,2\n2,1e5\n")
                        .gives("1-100000 1.0, 100000-2 1.0, 1e5-2 1.0", "['100000', '1e+05']"),
                csv("doubtful ids", "source,target\nNA,1.23457E+11\n")
                        .gives("1.23457E+11-NA 1.0", "['NA'] were taken as nodes", "rounded"));
    }

    private static List<FileCase> quotes() {
        String noted = "source,target,weight,note\n";
        // Each is large enough to be cut in two, and has its notes where the cut falls.
        String filler = "x".repeat(1000);
        String lines = noted + ("1,2,1," + filler + "\n").repeat(6000);
        String breaks = noted
                + quoted("1,2,1,'" + (filler + "\n7,8,9,").repeat(1000) + "'\n").repeat(6);
        return List.of(
                csv(
                                "a quoted line break",
                                noted
                                        + quoted(
                                                "1,2,0.5,'see\r\n\r\n7,8,9,''below'''\r\n2,3,4,a 5' disk\n3,4,2, 'b,\nc' \n"))
                        .gives(PATH),
                csv("a large file", lines).gives("1-2 6000.0", "5,999 fewer"),
                csv("a large file with quoted line breaks", breaks).gives("1-2 6.0", "5 fewer"),
                csv("backslashes before quotes", noted + quoted("1,2,0.5,'a \\'b\\''\n2,3,4,'c:\\'\n3,4,2,\n"))
                        .gives(PATH),
                csv("a line break after a backslash and a quote", noted + quoted("1,2,0.5,'a \\'b\\' c\n7,8,9,d'\n"))
                        .isRefused("0.csv", "not closed"),
                csv("a quote that is not closed", noted + quoted("1,2,0.5,'see\n2,3,4,\n"))
                        .isRefused("0.csv", "1,2,0.5", "not closed"),
                csv("a quote that a later one closes", noted + quoted("1,2,0.5,'see\n2,3,4,'it'\n"))
                        .isRefused("0.csv", "not closed"));
    }

    private static List<FileCase> bytes() {
        return List.of(
                csv("gzip")
                        .with(folder -> Files.write(folder.resolve("a.csv.gz"), zipped(CLEAN)))
                        .gives(PATH),
                csv("gzip that is cut short")
                        .with(folder -> {
                            byte[] whole = zipped(CLEAN + "1,2,1\n".repeat(100_000));
                            Files.write(folder.resolve("a.csv.gz"), Arrays.copyOf(whole, whole.length - 50));
                        })
                        .isRefused("a.csv.gz", "could not be read"),
                csv("UTF-16")
                        .with(folder -> Files.writeString(folder.resolve("a.csv"), CLEAN, StandardCharsets.UTF_16))
                        .isRefused("a.csv", "UTF-8"),
                csv("Parquet as CSV")
                        .table("a.parquet", ParquetCases.LONGS, "1,2,1")
                        .isRefused("a.parquet", "Leave out --format csv"));
    }

    private static byte[] zipped(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zip = new GZIPOutputStream(bytes)) {
            zip.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }
}
