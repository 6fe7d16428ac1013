/** Communities of high modularity, on listed edges, on memberships and on streams. */
@NullMarked
package sparsify.community;

import org.jspecify.annotations.NullMarked;
