/** Passes over a graph: in the heap, over memberships, or over a stream of edges. */
@NullMarked
package sparsify.source;

import org.jspecify.annotations.NullMarked;
