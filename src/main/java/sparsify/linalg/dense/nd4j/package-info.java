/** The bridge to ND4J. It ships as a nested jar, and only the private class loader ever loads it. */
@NullMarked
package sparsify.linalg.dense.nd4j;

import org.jspecify.annotations.NullMarked;
