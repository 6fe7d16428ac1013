/** Rounding scores to a set of edges, and reweighting that set. */
@NullMarked
package sparsify.sample;

import org.jspecify.annotations.NullMarked;
