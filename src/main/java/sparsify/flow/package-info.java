/** Maximum flows and minimum cuts. */
@NullMarked
package sparsify.flow;

import org.jspecify.annotations.NullMarked;
