package sparsify.spark;

import static sparsify.spark.FileCase.PATH;
import static sparsify.spark.FileCase.parquet;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Parquet files with the types that other tools give them. */
final class ParquetCases {
    static final String LONGS = "int64 source; int64 target; double weight";

    private ParquetCases() {}

    static List<FileCase> all() {
        return Stream.concat(read().stream(), refused().stream()).toList();
    }

    private static List<FileCase> read() {
        return List.of(
                parquet("32- and 64-bit ids")
                        .table("a", "int32 source; int32 target; float weight", "1,2,0.5")
                        .table("b", "int32 Weight; int64 Target; int64 Source", "4,5000000000,2")
                        .gives("1-2 0.5, 2-5000000000 4.0"),
                parquet("float ids with a gap")
                        .table("a", "int64 source; double target; double weight", "1,2,0.5", "2,3,4", "3,NaN,1", "3,,1")
                        .table("b", "float source; int32 target (INTEGER(8,true)); double weight", "3,4,2")
                        .gives(PATH, "null node were skipped: 2."),
                parquet("decimal ids")
                        .table(
                                "a",
                                "int64 source (DECIMAL(18,0)); int32 target (DECIMAL(9,2)); int32 weight (DECIMAL(3,1))",
                                "9007199254740993,200,5")
                        .gives("2-9007199254740993 0.5"),
                parquet("unsigned ids")
                        .table(
                                "a",
                                "int32 source (INTEGER(32,false)); int64 target (INTEGER(64,false))",
                                "4000000000,2")
                        .gives("2-4000000000 1.0"),
                parquet("unsigned ids beyond a long")
                        .table("a", "int32 source; int64 target (INTEGER(64,false))", "1,18446744073709551615", "2,1")
                        .gives("'1'-'18446744073709551615' 1.0, '1'-'2' 1.0", "taken as texts"),
                parquet("integers and texts")
                        .table("a", LONGS, "1,2,0.5")
                        .table("b", "binary source (STRING); binary target (STRING); double weight", "2.0,b,4")
                        .gives("'1'-'2' 0.5, '2'-'b' 4.0", "taken as texts"),
                parquet("nanoseconds in an unused column")
                        .table("a", LONGS + "; int64 at (TIMESTAMP(NANOS,false))", "1,2,0.5,1700000000000000001")
                        .gives("1-2 0.5"),
                parquet("a file without rows")
                        .table("a", "boolean other")
                        .table("b", "int64 source; int64 target; int64 __index_level_0__", "1,2,5")
                        .gives("1-2 1.0"),
                parquet("names with dots and backticks")
                        .table("a[1]*.parquet", "int64 a.b; int64 `c; double weight", "1,2,0.5")
                        .table("{b}.parquet", "int64 a.b; int64 `c; double weight", "2,3,4")
                        .flags("--source a.b --target `c")
                        .gives("1-2 0.5, 2-3 4.0"));
    }

    private static List<FileCase> refused() {
        return List.of(
                parquet("a float id that may be rounded")
                        .table("a.parquet", "double source; int64 target", "9007199254740992,1")
                        .isRefused("a.parquet", "too large to be exact"),
                parquet("a short float id that may be rounded")
                        .table("a.parquet", "float source; int64 target", "16777216,1")
                        .isRefused("a.parquet", "too large to be exact"),
                parquet("a fractional id")
                        .table("a.parquet", "double source; int64 target", "1.5,1")
                        .isRefused("a.parquet", "1.5 is not a whole number"),
                parquet("timestamps as ids")
                        .table("a.parquet", "int64 source (TIMESTAMP(NANOS,true)); int64 target", "1,2")
                        .isRefused("a.parquet", "'source'", "TIMESTAMP"),
                parquet("a Parquet file without the weights")
                        .table("a.parquet", "int64 source; int64 target", "1,2")
                        .table("b.parquet", LONGS, "2,3,4")
                        .isRefused("a.parquet", "no column 'weight'"),
                parquet("a damaged page")
                        .table("a.parquet", LONGS, "1,2,0.5")
                        .with(folder -> {
                            byte[] bytes = Files.readAllBytes(folder.resolve("a.parquet"));
                            Arrays.fill(bytes, 4, 40, (byte) 0x7f);
                            Files.write(folder.resolve("a.parquet"), bytes);
                        })
                        .isRefused("a.parquet", "could not be read"));
    }
}
