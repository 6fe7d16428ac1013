/** A Cypher map, checked and turned into typed records. */
@NullMarked
package sparsify.config;

import org.jspecify.annotations.NullMarked;
