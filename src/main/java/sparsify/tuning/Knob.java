package sparsify.tuning;

/**
 * The constants of the search. None of them can make a bound untrue: they decide only the size of a result and its
 * time. Each comes with a plainer value, against which the benchmark's section {@code tuning} shows its worth.
 */
public enum Knob {
    /** Edges per node in the sample that is factored. */
    FACTOR_RATE(10, 5),
    /** The edges that the search chooses from, in results. */
    POOL(2.5, 1.5),
    /** The edges that stand in for a graph whose passes cost far more, in results. */
    STAND_IN(16, 4),
    /** How far an edge's chance leans, as a share of itself, per edge that its nodes have got beyond their due. */
    LEAN(2, 0),
    /** The rounds that draw a sample's degrees towards those that it should have. */
    SCALING_ROUNDS(3, 1),

    /** The steps of pruning for a result of {@link Tuning#USUAL_SIZE} edges; 0 leaves a plain sample. */
    STEPS(15, 8),
    /** The first sample, in results. A longer way down ends no better, and takes more steps. */
    OVERSIZE(1.1, 0.9),
    /** The share of the steps in which the size falls. */
    SHRINKING(0.78, 1),
    /** The higher, the earlier the size falls. */
    HASTE(5, 1),
    /** A sample that seems too small grows by this share of the gap, since its error still falls as the weights fit. */
    GROWTH(0.25, 1),
    /** The last step of the weights against the first. */
    FINAL_PACE(0.35, 1),

    /** The degree of the polynomial that picks out an end of the spectrum. */
    FILTER_DEGREE(4, 2),
    /** What that degree gains while the weights settle, to reach the last few outliers. */
    SETTLING_DEGREE(2, 0),
    /** That polynomial at the end, against its size on the rest of the spectrum, per unit of its degree. */
    FILTER_GAIN(1.3, 5),
    /** A filter starts from random potentials, and this much of the last step's over the square of its degree. */
    CARRIED(5, 0),
    /** The share of the degrees in the preconditioner; the factor has the rest. */
    JACOBI(0.6, 0),

    /** The steps towards each end of the spectrum after each step of pruning. */
    CLIMB_STEPS(8, 4),

    /** The greatest step of the logarithm of an edge's weight. */
    EDGE_STEP(0.35, 0),
    /** The greatest predicted effect of one step on the spectrum, in units of the error. */
    MOST_GAIN(0.5, 100),
    /** All edges of a node moving together shift the spectrum far more than one does, so degrees move slowly. */
    NODE_STEP(0.08, 0),
    /** Keeps the noise on edges that no probe strains from becoming full steps. */
    STRAIN_FLOOR(0.6, 0.01),

    /** The share of the edges that is swapped in the first step, per unit of error. */
    SWAPPED(0.07, 0),
    /** The weight of the latest step in the running means of the strains. */
    RECENT(0.22, 1),
    /** A node loses no further edge in one step once it has lost this share of its degree. */
    MOST_LOSS(0.03, 1),
    /** The strain that an edge is taken to have anyway when its cost is judged. */
    COST_FLOOR(0.28, 100),
    /** A new edge gets this share of the mean leverage. */
    NEW_LEVERAGE(0.3, 2),
    /** Edges across narrow cuts are traded less readily than others, down to this share. */
    LEAST_LOCAL(0.01, 1),
    /** That share is at least this many times theirs of all leverage, or the few others would bear every loss. */
    CROWDING(4, 0),
    /** The cut around a cluster gains or loses no further edge in one step beyond this share of the error. */
    MOST_SHIFT(0.3, 100),
    /** A step that multiplies the spread of the spectrum, as a logarithm, by more than this is undone. */
    MOST_LEAP(1.5, 100),

    /** Multiplies the gap between an estimate and its bound: a wider one is quicker to prove, and keeps more edges. */
    LOOSENESS(1, 3);

    private final double value;
    private final double plainer;

    Knob(double value, double plainer) {
        this.value = value;
        this.plainer = plainer;
    }

    public double value() {
        return value;
    }

    public double plainer() {
        return plainer;
    }
}
