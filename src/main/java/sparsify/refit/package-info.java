/** Pruning a sample while its weights are fitted to the spectrum, and repairing a stored one. */
@NullMarked
package sparsify.refit;

import org.jspecify.annotations.NullMarked;
