package sparsify.spark;

import org.apache.spark.sql.SparkSession;
import sparsify.job.SparsifyException;

/** Which sessions the job can run in. It names no class that a client of Spark Connect lacks. */
final class Sessions {
    private Sessions() {}

    /** A client of Spark Connect refuses to give a context in Spark 4, and has no method for it in Spark 3. */
    static SparkSession requireClassic(SparkSession spark) {
        try {
            spark.sparkContext();
            return spark;
        } catch (UnsupportedOperationException | NoSuchMethodError connect) {
            throw new SparsifyException(
                    "Spark Connect is not supported, since the job needs the driver's SparkContext. Run it with spark-submit, without --remote and with spark.api.mode=classic.");
        }
    }
}
