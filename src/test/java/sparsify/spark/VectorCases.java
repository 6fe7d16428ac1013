package sparsify.spark;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import sparsify.source.similarity.SimilarityGraph;

/** Tables of vectors as other tools write them. */
final class VectorCases {
    /** The cosines of (1, 0), (3, 4) and (0, 2). */
    private static final String PATH = "1-2 0.6, 2-3 0.8";

    private static final String CLEAN = "id,x\n1,\"[1, 0]\"\n2,\"[3, 4]\"\n3,\"[0, 2]\"\n";

    private VectorCases() {}

    static List<FileCase> all() {
        return Stream.of(texts(), types(), refused()).flatMap(List::stream).toList();
    }

    private static List<FileCase> texts() {
        return List.of(
                csv("as lists", CLEAN).gives(PATH),
                csv("from NumPy through pandas", ",Name,X\n0,1.0,[1. 0.]\n1,2.0,\"[3.e+00\n 4.e+00]\"\n2,3.0,[0. 2.]\n")
                        .flags("--id name")
                        .gives(PATH),
                csv("from PostgreSQL, in two files", "id;x\n1;{1,0}\n", "x\tid\n{3,4}\t2\n{0,2}\t3\n")
                        .gives(PATH),
                csv("with gaps", CLEAN + "4,\n5,[]\n,\"[1, 1]\"\n6,\"[0, 0]\"\n")
                        .flags("--missingVectors skip")
                        .gives(PATH, "null node were skipped: 1.", "'skip': 2.", "1 are all zeros"),
                csv("with missing values", "id,x\na,[1 2 3 nan]\nb,[2 4 6 1]\n")
                        .flags("--metric pearson --missingValues pairwise")
                        .gives("a-b 1.0"),
                csv("under the cutoff", CLEAN).flags("--similarityCutoff 0.9").gives("", "the graph is empty"),
                csv("of no rows", "id,x\n").gives("", "Fewer than two vectors can be compared; check the input"));
    }

    private static List<FileCase> types() {
        return List.of(
                parquet("of floats and of integers", "(1, array(1F, 0F)), (2, array(3F, 4F))", "(3L, array(0, 2))")
                        .gives(PATH),
                parquet("of decimals and of texts", "(1, array(1.0, 0.0))", "(2, array('3', '4'))", "(3, '[0, 2]')")
                        .gives(PATH),
                parquet(
                                "of MLlib",
                                "(1, " + mllib("0Y", "2", "array(0)", "array(1D)") + "), (2, "
                                        + mllib("1Y", "null", "null", "array(3D, 4D)") + "), (3, "
                                        + mllib("0Y", "2", "array(1)", "array(2D)") + ")")
                        .gives(PATH),
                parquet("with a null entry", "(1, array(1, null))").isRefused("The vector 'x' of 1 has NaN at index 1"),
                parquet("that are numbers", "(1, 5)").isRefused("'x' of the type INT32, but vectors must be lists"),
                parquet("that are nested", "(1, array(array(1)))").isRefused("but vectors must be lists"));
    }

    private static List<FileCase> refused() {
        return List.of(
                csv("with one missing", CLEAN + "4,\n")
                        .isRefused("'x' of '4' is missing", "missingVectors: 'skip'", "0.csv"),
                csv("cut short by NumPy", CLEAN + "4,[1. ... 2.]\n")
                        .isRefused("'4' is '[1. ... 2.]', not a list of numbers"),
                csv("of two lengths", CLEAN + "0,[1 2 3]\n")
                        .isRefused("of '0' has 3 entries, but that of '1' has 2", "out of the input"),
                csv("too long", CLEAN + "4,[" + "1 ".repeat(SimilarityGraph.MAX_DIMENSION + 1) + "]\n5,\n")
                        .flags("--missingVectors skip")
                        .isRefused("has 4 vectors of 8,193 dimensions"),
                csv("twice for an id", CLEAN + "2.0,[1 1]\n").isRefused("The id '2' has 2 rows"),
                csv("without ids", "name,x\n").isRefused("no column 'id'", "--id"),
                FileCase.csv("vectors whose flag was forgotten", CLEAN)
                        .flags("--metric cosine")
                        .isRefused("--vectors"));
    }

    private static FileCase csv(String name, String... texts) {
        return FileCase.csv("vectors " + name, texts).flags("--vectors x");
    }

    /** @param tables the rows of each, in Spark's SQL */
    private static FileCase parquet(String name, String... tables) {
        return FileCase.parquet("vectors " + name).flags("--vectors x").with(folder -> {
            for (int table = 0; table < tables.length; table++) {
                write(tables[table], folder.resolve("table" + table));
            }
        });
    }

    /** Every other table has its lists in Parquet's older form. */
    private static void write(String rows, Path folder) {
        SparkSession spark = SparkSession.active();
        spark.conf().set("spark.sql.parquet.writeLegacyFormat", folder.endsWith("table1"));
        spark.sql("SELECT * FROM VALUES " + rows + " AS t(id, x)").write().parquet(folder.toString());
    }

    private static String mllib(String type, String size, String indices, String values) {
        return "named_struct('type', %s, 'size', int(%s), 'indices', cast(%s AS array<int>), 'values', %s)"
                .formatted(type, size, indices, values);
    }
}
