/** Dense matrices on BLAS: the only place that sees ND4J. */
@NullMarked
package sparsify.linalg.dense;

import org.jspecify.annotations.NullMarked;
