package sparsify.spark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import sparsify.job.SparsifyException;

/** The main class of the Spark jar. */
public final class SparsifyCommand {
    private SparsifyCommand() {}

    public static void main(String[] arguments) throws IOException {
        if (Flags.asksForHelp(arguments)) {
            System.out.print(Flags.HELP);
            return;
        }
        try {
            System.out.println(inOwnSession(Flags.parse(arguments)));
        } catch (SparsifyException refusal) {
            System.err.println("sparsify: " + refusal.getMessage());
            System.exit(1);
        }
    }

    /** Returns the summary as JSON. */
    static String run(SparkSession spark, Flags flags, SparkSparsifier sparsifier) throws IOException {
        Listing input = Listing.of(spark, flags.input());
        Output output = new Output(flags, input.paths(), spark.sparkContext().hadoopConfiguration());
        SparkSparsifier.Result result = sparsifier.run(
                spark,
                columns -> flags.csv()
                        ? CsvInput.read(spark, input.files(), columns, flags.decimal())
                        : ParquetInput.read(spark, input.files(), columns));
        spark.sparkContext().setJobDescription("sparsify: writing");
        output.write(result.edges());
        return new ObjectMapper().writeValueAsString(result.summary());
    }

    private static String inOwnSession(Flags flags) throws IOException {
        SparkSparsifier sparsifier = new SparkSparsifier(flags.kind(), flags.config());
        // The job accounts for what it brings to the driver, and a sample is often more than Spark's default allows.
        SparkConf settings = new SparkConf().setIfMissing("spark.driver.maxResultSize", "0");
        SparkSession spark = SparkSession.builder().config(settings).getOrCreate();
        try {
            return run(Sessions.requireClassic(spark), flags, sparsifier);
        } finally {
            spark.stop();
        }
    }
}
