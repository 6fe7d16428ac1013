/** What a user is told of the input and the result. */
@NullMarked
package sparsify.report;

import org.jspecify.annotations.NullMarked;
