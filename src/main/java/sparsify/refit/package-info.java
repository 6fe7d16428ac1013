/** Pruning a sample while its weights are fitted to the spectrum. */
@NullMarked
package sparsify.refit;

import org.jspecify.annotations.NullMarked;
