/** The pairs of some vectors, computed tile by tile. */
@NullMarked
package sparsify.source.similarity;

import org.jspecify.annotations.NullMarked;
