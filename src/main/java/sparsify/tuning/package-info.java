/** The constants that were found by trial. */
@NullMarked
package sparsify.tuning;

import org.jspecify.annotations.NullMarked;
