package sparsify.config;

import java.util.List;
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
    private static final Key<Double> EPS = Key.number(
                    "eps",
                    "The error allowed, which is proved on the result. A greater one keeps less.",
                    "a number between 0 and 1, such as 0.1 for an error of 10%",
                    value -> value > 0 && value < 1)
            .orElse(0.3);
    private static final Key<Double> KEEP_RATIO = Key.number(
            "keepRatio",
            "In place of eps: keeps at most this share, and reports the error.",
            "a number above 0 and at most 1, such as 0.2 to keep 20%",
            value -> value > 0 && value <= 1);
    private static final Key<Long> KEEP_COUNT =
            Key.count("keepCount", "In place of eps: keeps at most this many, and reports the error.");
    private static final Key<Effort> EFFORT = Key.keyword(
            "effort",
            Effort.NORMAL,
            "More effort takes longer and keeps less, at the same error. Only resistance, cooccurrence, similarity and aggregate use it.");
    private static final Key<Guarantee> GUARANTEE = Key.keyword(
            "guarantee",
            Guarantee.MEASURED,
            "With 'theorem', the result is one draw at a textbook's rate, whose error is reported and not enforced.");
    private static final Key<Sampling> SAMPLING =
            Key.keyword("sampling", Sampling.INDEPENDENT, "With guarantee: 'theorem', how sparsify.resistance draws.");
    private static final Key<Double> OVERSAMPLING = Key.number(
            "oversampling",
            "With guarantee: 'theorem', the samples per unit of score, in place of the theorem's rate.",
            "a finite number above 0",
            value -> value > 0 && Double.isFinite(value));

    private enum Guarantee {
        MEASURED,
        THEOREM
    }

    /** @param hasSamplings whether the method can draw in more than one way */
    public static GoalKeys from(ConfigMap config, boolean hasSamplings) {
        GoalKeys control = measured(config);
        boolean theorem = config.get(GUARANTEE) == Guarantee.THEOREM;
        Sampling sampling = config.get(SAMPLING);
        Optional<Double> oversampling = config.find(OVERSAMPLING);
        for (Key<?> key : List.of(SAMPLING, OVERSAMPLING)) {
            config.require(
                    theorem || !config.has(key),
                    "%s works only with guarantee: 'theorem'. Add that, or leave %1$s out.".formatted(key.name()));
        }
        config.require(
                hasSamplings || sampling == Sampling.INDEPENDENT,
                "sampling: '" + Names.keyword(sampling)
                        + "' works only in sparsify.resistance. Use that, or leave sampling out.");
        if (!theorem) {
            config.hide(SAMPLING);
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
        return measured(config, config.find(KEEP_RATIO));
    }

    /** For a graph whose edges are not counted beforehand, so that no share of them can be asked for. */
    public static GoalKeys ofUnlisted(ConfigMap config) {
        return measured(config, Optional.empty());
    }

    private static GoalKeys measured(ConfigMap config, Optional<Double> keepRatio) {
        Optional<Double> eps = config.find(EPS);
        Optional<Long> keepCount = config.find(KEEP_COUNT);
        config.require(
                eps.isEmpty() || keepRatio.isEmpty(), "keepRatio stands in place of eps. Give only one of them.");
        config.require(
                keepCount.isEmpty() || (eps.isEmpty() && keepRatio.isEmpty()),
                "keepCount stands in place of eps or keepRatio. Give only one of them.");
        boolean hasBudget = keepRatio.isPresent() || keepCount.isPresent();
        return new GoalKeys(
                hasBudget ? EPS.fallback().orElseThrow() : config.get(EPS),
                keepRatio,
                keepCount,
                config.get(EFFORT),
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
