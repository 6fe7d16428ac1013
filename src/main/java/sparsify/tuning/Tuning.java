package sparsify.tuning;

import java.util.Arrays;

/** A value for each {@link Knob}. */
public final class Tuning {
    public static final Tuning DEFAULT =
            new Tuning(Arrays.stream(Knob.values()).mapToDouble(Knob::value).toArray());

    /** The size of result that {@link Knob#STEPS} is for. */
    public static final double USUAL_SIZE = 60_000;

    private final double[] values;

    private Tuning(double[] values) {
        this.values = values;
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
        return new Tuning(changed);
    }

    /** For a plain sample. A coarse factor is quick to make, and only costs its proof some more steps. */
    public Tuning plain() {
        return with(Knob.STEPS, 0).with(Knob.FACTOR_RATE, 6);
    }

    /** For a refit in little memory. */
    public Tuning lean() {
        return with(Knob.STAND_IN, get(Knob.STAND_IN) / 2);
    }

    /** For the quickest proved result. */
    public Tuning quick() {
        return plain().with(Knob.LOOSENESS, 1.5);
    }

    public boolean isQuick() {
        return get(Knob.LOOSENESS) > Knob.LOOSENESS.value();
    }

    /** For a long search, in which the size can fall evenly and sharper gradients pay. */
    public Tuning thorough() {
        return with(Knob.STEPS, 7 * get(Knob.STEPS))
                .with(Knob.FILTER_DEGREE, 7)
                .with(Knob.HASTE, 2.5)
                .with(Knob.FINAL_PACE, 0.15);
    }
}
