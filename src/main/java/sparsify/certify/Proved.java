package sparsify.certify;

import sparsify.graph.Graph;

/** A sparsifier whose weights are as they will be stored, and its bounds. */
public record Proved(Graph graph, Bounds bounds) {}
