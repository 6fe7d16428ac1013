/** The measured error of a sparsifier. */
@NullMarked
package sparsify.certify;

import org.jspecify.annotations.NullMarked;
