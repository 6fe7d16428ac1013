/** One connected graph, taken through the steps to a proved result. */
@NullMarked
package sparsify.engine;

import org.jspecify.annotations.NullMarked;
