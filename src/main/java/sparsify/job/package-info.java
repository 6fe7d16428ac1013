/** What one call may use: threads, memory, and the right to go on. */
@NullMarked
package sparsify.job;

import org.jspecify.annotations.NullMarked;
