package sparsify.spark;

import org.jspecify.annotations.Nullable;

/**
 * One row of the input, with its values as they were found.
 *
 * @param values one for each of the wanted {@link Columns}, in their order
 * @param file where it was found, for a refusal; nothing for a row of a dataset
 */
record InputRow(@Nullable Object[] values, @Nullable String file) {}
