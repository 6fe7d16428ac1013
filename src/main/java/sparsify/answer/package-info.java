/** Answers about a whole graph: its communities, a spectral embedding, and labels from a few examples. */
@NullMarked
package sparsify.answer;

import org.jspecify.annotations.NullMarked;
