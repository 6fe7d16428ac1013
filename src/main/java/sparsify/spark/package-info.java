/** The Spark job: the same engine, with each pass as one job over edges that stay on the executors. */
@NullMarked
package sparsify.spark;

import org.jspecify.annotations.NullMarked;
