/** The sparsifiers. */
@NullMarked
package sparsify.method;

import org.jspecify.annotations.NullMarked;
