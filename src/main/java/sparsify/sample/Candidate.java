package sparsify.sample;

import sparsify.certify.Estimate;

/** A sample whose error is estimated and not yet proved. */
public record Candidate(Sample sample, Estimate estimate) {}
