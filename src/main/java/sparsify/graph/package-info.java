/** An immutable weighted graph in primitive arrays, and the ways to take one apart. */
@NullMarked
package sparsify.graph;

import org.jspecify.annotations.NullMarked;
