/** Laplacian systems in near-linear time. */
@NullMarked
package sparsify.linalg.sparse;

import org.jspecify.annotations.NullMarked;
