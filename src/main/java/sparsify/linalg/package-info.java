/** The choice between the dense and the sparse solver. */
@NullMarked
package sparsify.linalg;

import org.jspecify.annotations.NullMarked;
