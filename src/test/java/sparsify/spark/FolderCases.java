package sparsify.spark;

import static sparsify.spark.CsvCases.CLEAN;
import static sparsify.spark.CsvCases.HEADER;
import static sparsify.spark.FileCase.PATH;
import static sparsify.spark.FileCase.csv;
import static sparsify.spark.FileCase.parquet;
import static sparsify.spark.ParquetCases.LONGS;

import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;

/** Inputs of several files, and outputs that cannot be written. */
final class FolderCases {
    private static final String FIRST_COMMIT = "_delta_log/00000000000000000000.json";

    private FolderCases() {}

    static List<FileCase> all() {
        return Stream.of(folders(), tables(), outputs()).flatMap(List::stream).toList();
    }

    private static List<FileCase> folders() {
        return List.of(
                csv(
                                "columns in another order",
                                HEADER + "1,2,0.5\n",
                                "weight;note;target;source\n4;;3;2\n2;x;4;3\n",
                                "",
                                "\n")
                        .gives(PATH),
                csv("a file without the weights", CLEAN, "source,target\n4,5\n")
                        .isRefused("1.csv", "no column 'weight'", "--defaultWeight"),
                csv("a file with default weights", "source,target\n4,5\n", CLEAN)
                        .flags("--defaultWeight 3")
                        .gives(PATH + ", 4-5 3.0"),
                csv("a file without a header", CLEAN, "4,5,1\n").isRefused("1.csv", "no column 'source'"),
                csv("subfolders", HEADER + "1,2,0.5\n")
                        .text("a/b/c.csv", HEADER + "2,3,4\n")
                        .text("day=1/c.csv", HEADER + "3,4,2\n")
                        .text("_temporary/c.csv", HEADER + "8,9,1\n")
                        .text(".ipynb_checkpoints/c.csv", HEADER + "8,9,1\n")
                        .with(folder -> Files.createSymbolicLink(folder.resolve("latest"), folder.resolve("a")))
                        .gives(PATH),
                csv("a pattern", CLEAN)
                        .text("notes.txt", "not a table")
                        .text("_a.csv", CLEAN)
                        .input("in/*.csv")
                        .gives(PATH),
                csv("no files").text("_SUCCESS", "").isRefused("no file with data"),
                csv("CSV partitioned by source")
                        .text("source=a%2Fb+c/0.csv", "target,weight\nd,0.5\n")
                        .text("source=007/0.csv", "target,weight\nd,4\n")
                        .text("source=__HIVE_DEFAULT_PARTITION__/0.csv", "target,weight\nd,4\n")
                        .gives("007-d 4.0, a/b+c-d 0.5", "null node were skipped: 1."),
                parquet("Parquet partitioned by source and weight")
                        .table("source=1/weight=0.5/a", "int64 target", "2")
                        .table("source=3/weight=4/a", "int64 target", "2")
                        .table("loose", LONGS, "3,4,2")
                        .gives(PATH));
    }

    private static List<FileCase> tables() {
        return List.of(
                delta("a Delta table").gives(PATH),
                delta("a pattern in a Delta table").input("in/*/*.parquet").gives(PATH),
                delta("deletion vectors")
                        .text("_delta_log/00000000000000000002.json", "{\"protocol\":{\"minReaderVersion\":3}}\n")
                        .isRefused("Delta", "deletion vectors", "format(\"delta\")"),
                delta("a Delta log without its start")
                        .with(folder -> Files.delete(folder.resolve(FIRST_COMMIT)))
                        .isRefused("Delta", "first version"),
                delta("a Delta table that lost a file")
                        .with(folder -> Files.delete(folder.resolve("day=1/new one.parquet")))
                        .isRefused("Delta", "new one.parquet"),
                parquet("a Hudi table")
                        .table("a.parquet", LONGS, "1,2,1")
                        .text(".hoodie/hoodie.properties", "hoodie.table.name=edges")
                        .isRefused("Hudi"),
                parquet("the data of an Iceberg table")
                        .table("data/a.parquet", LONGS, "1,2,1")
                        .text("metadata/v1.metadata.json", "{}")
                        .input("in/data")
                        .isRefused("Iceberg"),
                parquet("the output of a stream")
                        .table("done.parquet", LONGS, "1,2,0.5")
                        .table("failed.parquet", LONGS, "8,9,1")
                        .with(folder -> Files.writeString(
                                Files.createDirectory(folder.resolve("_spark_metadata"))
                                        .resolve("0"),
                                "v1\n{\"path\":\"%s\",\"size\":%d,\"isDir\":false,\"modificationTime\":1,\"blockReplication\":1,\"blockSize\":1,\"action\":\"add\"}"
                                        .formatted(
                                                folder.resolve("done.parquet").toUri(),
                                                Files.size(folder.resolve("done.parquet")))))
                        .gives("1-2 0.5"));
    }

    /** The bad weight would be named instead if a row were read first. */
    private static List<FileCase> outputs() {
        return List.of(
                csv("an output below a file", CLEAN + "4,5,heavy\n")
                        .text("../taken", "mine")
                        .output("taken/out")
                        .isRefused("--output", "cannot be written"),
                csv("an output whose name is too long", CLEAN)
                        .output("x".repeat(300))
                        .isRefused("--output", "cannot be written"),
                csv("an output in new folders", CLEAN).output("a/b/out").gives(PATH));
    }

    private static FileCase delta(String name) {
        return parquet(name)
                .table("day=1/kept.parquet", LONGS, "1,2,0.5")
                .table("day=1/old.parquet", LONGS, "2,3,4", "8,9,1")
                .table("day=1/new one.parquet", LONGS, "2,3,4", "3,4,2")
                .text(FIRST_COMMIT, """
                        {"protocol":{"minReaderVersion":1,"minWriterVersion":2}}
                        {"add":{"path":"day=1/kept.parquet"}}
                        {"add":{"path":"day=1/old.parquet"}}
                        """)
                .text("_delta_log/00000000000000000001.json", """
                        {"remove":{"path":"day=1/old.parquet"}}
                        {"add":{"path":"day=1/new%20one.parquet"}}
                        """);
    }
}
