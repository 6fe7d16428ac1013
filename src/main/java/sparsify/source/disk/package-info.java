/** Rows and edges that do not fit in the heap, in files. */
@NullMarked
package sparsify.source.disk;

import org.jspecify.annotations.NullMarked;
