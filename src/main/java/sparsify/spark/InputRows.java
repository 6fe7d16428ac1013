package sparsify.spark;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * The input, whether from files or from a dataset, before any row has been read.
 *
 * @param textIds whether a column of ids has a type of text
 */
record InputRows(JavaRDD<InputRow> rows, boolean textIds, List<String> warnings) {}
