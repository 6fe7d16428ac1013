/** From the store to a graph, and weights back. */
@NullMarked
package sparsify.store;

import org.jspecify.annotations.NullMarked;
