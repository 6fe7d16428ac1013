/** What only measures a graph. */
@NullMarked
package sparsify.analysis;

import org.jspecify.annotations.NullMarked;
