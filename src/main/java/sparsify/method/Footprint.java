package sparsify.method;

import sparsify.linalg.Solver;

/**
 * The memory that a sparsifier is expected to need beside the graph itself, known from the counts alone.
 *
 * @param solver the path that one component of this size would take
 * @param heapMax what the sparsifier reserves, at most
 * @param nativeBytes what one component of this size takes outside the heap
 */
public record Footprint(Solver solver, long heapMin, long heapMax, long nativeBytes) {}
