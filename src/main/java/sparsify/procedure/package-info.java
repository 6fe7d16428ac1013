/** The procedures and the function that Cypher calls, and their rows. */
@NullMarked
package sparsify.procedure;

import org.jspecify.annotations.NullMarked;
