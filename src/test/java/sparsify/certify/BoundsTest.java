package sparsify.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each way to widen or combine bounds, against exact arithmetic: true, and within a few last bits of the truth. */
class BoundsTest {
    private static final MathContext DIGITS = new MathContext(200);

    @Property(tries = 2000, seed = "1")
    void wideningIsOutwardsAndNoFurtherThanNeeded(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double share = Math.pow(10, random.nextDouble(-40, -0.1));
        BigDecimal exact = new BigDecimal(share);
        BigDecimal root = exact.sqrt(DIGITS);

        assertEncloses(Bounds.afterLoss(share), BigDecimal.ONE.subtract(exact), BigDecimal.ONE);
        assertEncloses(Bounds.afterRounding(share), BigDecimal.ONE.subtract(exact), BigDecimal.ONE.add(exact));
        assertEncloses(
                Bounds.afterMoving(share),
                BigDecimal.ONE.subtract(root).pow(2),
                BigDecimal.ONE.add(root).pow(2));
    }

    @Property(tries = 2000, seed = "2")
    void boundsOfStepsMultiplyAndThoseOfSumsTakeTheWorst(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Bounds first = new Bounds(random.nextDouble(), 1 + random.nextDouble(), Certificate.EXACT);
        Bounds second = new Bounds(random.nextDouble(), 1 + random.nextDouble(), Certificate.PROBABILISTIC);
        BigDecimal ratio = new BigDecimal(first.lambdaMin()).divide(new BigDecimal(first.lambdaMax()), DIGITS);

        assertEncloses(
                first.then(second),
                new BigDecimal(first.lambdaMin()).multiply(new BigDecimal(second.lambdaMin())),
                new BigDecimal(first.lambdaMax()).multiply(new BigDecimal(second.lambdaMax())));
        assertEncloses(Bounds.ofRatio(first.lambdaMin(), first.lambdaMax()), ratio, ratio);
        assertThat(first.plus(second).eps()).isEqualTo(Math.max(first.eps(), second.eps()));
        assertThat(List.of(first.then(second), first.plus(second), second.then(first)))
                .allMatch(bounds -> bounds.certificate() == Certificate.PROBABILISTIC);
    }

    /** Two bridges have their own ratios of weights as their eigenvalues. */
    @Property(tries = 2000, seed = "3")
    void centringCountsTheRoundingOfTheWeights(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] weights = {random.nextDouble(), 1 + random.nextDouble()};

        Bounds centred = new Bounds(weights[0], weights[1], Certificate.EXACT).centre(weights);

        assertEncloses(centred, new BigDecimal(weights[0]), new BigDecimal(weights[1]));
        assertThat(weights[0] + weights[1]).isCloseTo(2, within(1e-15));
    }

    @Property(tries = 2000, seed = "4")
    void theErrorThatIsLeftUsesEpsUpAndNoMore(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double eps = Math.pow(10, random.nextDouble(-9, 0));
        Bounds spent = Bounds.afterLoss(eps * random.nextDouble(0.1))
                .then(Bounds.afterMoving(Math.pow(eps * random.nextDouble(0.05), 2)));

        assertThat(spent.then(Bounds.afterRounding(spent.epsLeft(eps))).eps()).isBetween(eps - 1e-14, eps);
        assertThat(Bounds.IDENTICAL.epsLeft(eps)).isEqualTo(eps);
    }

    private static void assertEncloses(Bounds bounds, BigDecimal least, BigDecimal greatest) {
        BigDecimal bits = new BigDecimal(16 * Math.ulp(1.0));
        assertThat(new BigDecimal(bounds.lambdaMin())).isBetween(least.subtract(bits), least);
        assertThat(new BigDecimal(bounds.lambdaMax())).isBetween(greatest, greatest.add(bits));
    }
}
