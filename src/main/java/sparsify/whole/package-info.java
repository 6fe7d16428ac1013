/** The whole graph in its three forms, and its partition into pieces that are sparsified apart. */
@NullMarked
package sparsify.whole;

import org.jspecify.annotations.NullMarked;
