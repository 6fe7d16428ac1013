/** The kinds of graph, behind one small interface of passes. */
@NullMarked
package sparsify.source;

import org.jspecify.annotations.NullMarked;
