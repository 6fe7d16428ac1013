package sparsify.spark;

import org.jspecify.annotations.Nullable;

/**
 * One row of the input, with its values as they were found.
 *
 * @param file where it was found, for a refusal; nothing for a row of a dataset
 */
record EdgeRow(
        @Nullable Object source,
        @Nullable Object target,
        @Nullable Object weight,
        @Nullable String file) {}
