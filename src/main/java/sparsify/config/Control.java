package sparsify.config;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import sparsify.method.Effort;
import sparsify.method.Goal;
import sparsify.method.Options;
import sparsify.method.Sampling;

/** What result a sparsifier is asked for. */
public record Control(double eps, Optional<Double> keepRatio, Effort effort, Optional<Goal.Theorem> theorem) {
    private static final double DEFAULT_EPS = 0.3;

    private enum Guarantee {
        MEASURED,
        THEOREM
    }

    /** @param hasSamplings whether the method can draw in more than one way */
    public static Control from(ConfigMap config, boolean hasSamplings) {
        Control control = measured(config);
        boolean theorem = config.keyword("guarantee", Guarantee.MEASURED) == Guarantee.THEOREM;
        Sampling sampling = config.keyword("sampling", Sampling.INDEPENDENT);
        Optional<Double> oversampling =
                config.number("oversampling", "a finite number above 0", value -> value > 0 && Double.isFinite(value));
        for (String key : new String[] {"sampling", "oversampling"}) {
            config.require(
                    theorem || !config.has(key),
                    key + " works only with guarantee: 'theorem'. Add that, or leave " + key + " out.");
        }
        config.require(
                hasSamplings || sampling == Sampling.INDEPENDENT,
                "sampling: '" + Names.keyword(sampling)
                        + "' works only in sparsify.resistance. Use that, or leave sampling out.");
        if (!theorem) {
            config.hide("sampling");
            return control;
        }
        config.require(
                control.keepRatio.isEmpty(),
                "keepRatio does not work with guarantee: 'theorem', whose size follows from eps or oversampling. Leave one of them out.");
        OptionalDouble rate = oversampling.map(OptionalDouble::of).orElse(OptionalDouble.empty());
        return new Control(
                control.eps,
                control.keepRatio,
                control.effort,
                Optional.of(new Goal.Theorem(control.eps, sampling, rate)));
    }

    /** Without the keys of the theorems. */
    public static Control measured(ConfigMap config) {
        Optional<Double> eps = config.number(
                "eps", "a number between 0 and 1, such as 0.1 for an error of 10%", value -> value > 0 && value < 1);
        Optional<Double> keepRatio = config.number(
                "keepRatio",
                "a number above 0 and at most 1, such as 0.2 to keep 20%",
                value -> value > 0 && value <= 1);
        config.require(
                eps.isEmpty() || keepRatio.isEmpty(), "keepRatio stands in place of eps. Give only one of them.");
        if (keepRatio.isEmpty()) {
            config.show("eps", eps.orElse(DEFAULT_EPS));
        }
        return new Control(
                eps.orElse(DEFAULT_EPS), keepRatio, config.keyword("effort", Effort.NORMAL), Optional.empty());
    }

    /** @param budget turns a {@code keepRatio} into a count */
    public Goal goal(DoubleFunction<Goal.Budget> budget) {
        return keepRatio.<Goal>map(budget::apply).or(() -> theorem).orElse(new Goal.Accuracy(eps));
    }

    public Options options(Goal goal, Computing computing) {
        return new Options(goal, effort, computing.solver(), computing.seed());
    }
}
