/** Rounding scores to a set of edges. */
@NullMarked
package sparsify.sample;

import org.jspecify.annotations.NullMarked;
