package sparsify.tuning;

import java.util.Arrays;

/** A value for each {@link Knob}. */
public final class Tuning {
    public static final Tuning DEFAULT =
            new Tuning(Arrays.stream(Knob.values()).mapToDouble(Knob::value).toArray(), Acceptance.CLOSEST, false);

    /** The size of result that {@link Knob#STEPS} is for. */
    public static final double USUAL_SIZE = 60_000;

    /** Fewer steps gain nothing over a plain sample. */
    public static final int LEAST_STEPS = 4;

    /** The fixed cost of a step on one piece, in edges. */
    private static final int EDGES_PER_PIECE = 300;

    /** Steps on this many edges take a few seconds in all, which any call can afford. */
    private static final double FREE_EDGES = 800_000;

    /** Where passes are dear, a larger sample to stand in for the graph would take most of a call's heap. */
    private static final double MOST_STAND_IN = 3_000_000;

    private final double[] values;
    private final Acceptance acceptance;
    private final boolean roomy;

    /** When the search for a plain sample ends. */
    public enum Acceptance {
        /** At a sample whose sharpened estimate is just under the target. */
        CLOSEST,
        /** At the first whose rough estimate is a little under it; the proof takes up the room. */
        FIRST_NEAR
    }

    private Tuning(double[] values, Acceptance acceptance, boolean roomy) {
        this.roomy = roomy;
        this.values = values;
        this.acceptance = acceptance;
    }

    public double get(Knob knob) {
        return values[knob.ordinal()];
    }

    public int count(Knob knob) {
        return (int) get(knob);
    }

    public Tuning with(Knob knob, double value) {
        double[] changed = values.clone();
        changed[knob.ordinal()] = value;
        return new Tuning(changed, acceptance, roomy);
    }

    /** For a plain sample. A coarse factor is quick to make, and only costs its proof some more steps. */
    public Tuning plain() {
        return with(Knob.STEPS, 0).with(Knob.FACTOR_RATE, 6);
    }

    /** For a refit that draws a stand-in of any size. */
    public Tuning roomy() {
        return new Tuning(values, acceptance, true);
    }

    /** The most edges of a stand-in that it affords. */
    public double mostStandIn(boolean passesAreDear) {
        return roomy || !passesAreDear ? Double.POSITIVE_INFINITY : MOST_STAND_IN;
    }

    /** For the quickest proved result. */
    public Tuning quick() {
        return plain().with(Knob.LOOSENESS, 1.5).hasty();
    }

    /** For a search that takes the first plain sample which will do. */
    public Tuning hasty() {
        return new Tuning(values, Acceptance.FIRST_NEAR, roomy);
    }

    public Acceptance acceptance() {
        return acceptance;
    }

    /** Whether a sample is pruned and refitted. */
    public boolean refits() {
        return get(Knob.STEPS) > 0;
    }

    /** With fewer steps where thousands of tiny pieces would make them cost far more than they could gain. */
    public Tuning affordable(long edgeCount, long pieceCount) {
        double share = (FREE_EDGES + edgeCount) / (edgeCount + EDGES_PER_PIECE * (double) pieceCount);
        return share < 1 ? with(Knob.STEPS, share * get(Knob.STEPS)) : this;
    }

    /** For a long search, in which the size can fall evenly and sharper gradients pay. */
    public Tuning thorough() {
        return with(Knob.STEPS, 7 * get(Knob.STEPS))
                .with(Knob.FILTER_DEGREE, 7)
                .with(Knob.FILTER_GAIN, 3)
                .with(Knob.CARRIED, 15)
                .with(Knob.HASTE, 2.5)
                .with(Knob.FINAL_PACE, 0.15);
    }
}
