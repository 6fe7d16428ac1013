/** The promise: it alone makes, widens, centres and combines bounds, and divides the risk. */
@NullMarked
package sparsify.certify;

import org.jspecify.annotations.NullMarked;
