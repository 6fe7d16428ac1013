/** Cutting a stored graph, and its budget, into pieces that are sparsified apart. */
@NullMarked
package sparsify.split;

import org.jspecify.annotations.NullMarked;
