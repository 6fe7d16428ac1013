package sparsify.config;

import java.util.Optional;
import java.util.OptionalDouble;
import sparsify.engine.Effort;
import sparsify.engine.Goal;
import sparsify.engine.Options;
import sparsify.engine.Sampling;

/** What result a sparsifier is asked for. */
public record GoalKeys(
        double eps,
        Optional<Double> keepRatio,
        Optional<Long> keepCount,
        Effort effort,
        Optional<Goal.Theorem> theorem) {
    private static final double DEFAULT_EPS = 0.3;

    private enum Guarantee {
        MEASURED,
        THEOREM
    }

    /** @param hasSamplings whether the method can draw in more than one way */
    public static GoalKeys from(ConfigMap config, boolean hasSamplings) {
        GoalKeys control = measured(config);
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
                !control.hasBudget(),
                (control.keepRatio.isPresent() ? "keepRatio" : "keepCount")
                        + " does not work with guarantee: 'theorem', whose size follows from eps or oversampling. Leave one of them out.");
        OptionalDouble rate = oversampling.map(OptionalDouble::of).orElse(OptionalDouble.empty());
        return new GoalKeys(
                control.eps,
                control.keepRatio,
                control.keepCount,
                control.effort,
                Optional.of(new Goal.Theorem(control.eps, sampling, rate)));
    }

    /** Without the keys of the theorems. */
    public static GoalKeys measured(ConfigMap config) {
        return measured(
                config,
                config.number(
                        "keepRatio",
                        "a number above 0 and at most 1, such as 0.2 to keep 20%",
                        value -> value > 0 && value <= 1));
    }

    /** For a graph whose edges are never counted, so that no share of them can be asked for. */
    public static GoalKeys ofUnlisted(ConfigMap config) {
        return measured(config, Optional.empty());
    }

    private static GoalKeys measured(ConfigMap config, Optional<Double> keepRatio) {
        Optional<Double> eps = config.number(
                "eps", "a number between 0 and 1, such as 0.1 for an error of 10%", value -> value > 0 && value < 1);
        Optional<Long> keepCount = config.integer("keepCount", "a whole number, 1 or more", 1);
        config.require(
                eps.isEmpty() || keepRatio.isEmpty(), "keepRatio stands in place of eps. Give only one of them.");
        config.require(
                keepCount.isEmpty() || (eps.isEmpty() && keepRatio.isEmpty()),
                "keepCount stands in place of eps or keepRatio. Give only one of them.");
        if (keepRatio.isEmpty() && keepCount.isEmpty()) {
            config.show("eps", eps.orElse(DEFAULT_EPS));
        }
        return new GoalKeys(
                eps.orElse(DEFAULT_EPS),
                keepRatio,
                keepCount,
                config.keyword("effort", Effort.NORMAL),
                Optional.empty());
    }

    /** Whether a size is asked for, in place of an error. */
    public boolean hasBudget() {
        return keepRatio.isPresent() || keepCount.isPresent();
    }

    /** @param total the number of relationships or nodes to choose from */
    public Goal goal(long total) {
        return keepRatio
                .<Goal>map(ratio -> Goal.Budget.ofShare(ratio, total))
                .or(() -> keepCount.map(Goal.Budget::new))
                .or(() -> theorem)
                .orElse(new Goal.Accuracy(eps));
    }

    /** @param total the number of relationships to choose from */
    public Options options(long total, ComputeKeys computing, long heapBytes) {
        return new Options(goal(total), effort, computing.solver(), computing.seed()).withHeap(heapBytes);
    }
}
