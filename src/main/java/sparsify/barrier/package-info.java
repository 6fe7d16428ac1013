/** The deterministic choice of vectors between two barriers. */
@NullMarked
package sparsify.barrier;

import org.jspecify.annotations.NullMarked;
