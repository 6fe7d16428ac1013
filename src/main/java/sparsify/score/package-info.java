/** How much each edge matters. */
@NullMarked
package sparsify.score;

import org.jspecify.annotations.NullMarked;
