package sparsify.barrier;

import java.util.ArrayList;
import java.util.List;
import sparsify.linalg.sparse.Side;
import sparsify.linalg.sparse.Vectors;

/**
 * One barrier during a batch of {@link Barriers} steps, in the eigenbasis that A had before the batch. Its resolvent R
 * = ±(position − A)⁻¹ is a diagonal plus one term per step (Sherman and Morrison), and its potential is the trace of R.
 */
final class Barrier {
    private final int sign;
    private final double[] diagonal;
    private final List<double[]> updates = new ArrayList<>();
    private final List<Double> coefficients = new ArrayList<>();
    private double potential;

    Barrier(Side side, double position, double[] eigenvalues) {
        sign = side.sign();
        diagonal = new double[eigenvalues.length];
        for (int j = 0; j < diagonal.length; j++) {
            diagonal[j] = 1 / (sign * (position - eigenvalues[j]));
            potential += diagonal[j];
        }
    }

    /** The position nearest to the spectrum, whose values ascend, at which the potential is within the limit. */
    static double tightest(Side side, double limit, double[] eigenvalues) {
        double end = eigenvalues[side == Side.UPPER ? eigenvalues.length - 1 : 0];
        double near = 1 / limit;
        double far = eigenvalues.length / limit;
        for (int i = 0; i < 60; i++) {
            double middle = (near + far) / 2;
            if (new Barrier(side, end + side.sign() * middle, eigenvalues).potential <= limit) {
                far = middle;
            } else {
                near = middle;
            }
        }
        return end + side.sign() * far;
    }

    double potential() {
        return potential;
    }

    double[] diagonal() {
        return diagonal;
    }

    /** Adds weight · v vᵀ to A. */
    Change add(double[] v, double weight) {
        double[] once = resolve(v);
        double[] twice = resolve(once);
        double coefficient = sign * weight / (1 - sign * weight * Vectors.dot(v, once));
        double length = Vectors.dot(once, once);
        potential += coefficient * length;
        updates.add(once);
        coefficients.add(coefficient);
        return new Change(once, twice, coefficient, length);
    }

    private double[] resolve(double[] x) {
        double[] result = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            result[j] = diagonal[j] * x[j];
        }
        for (int k = 0; k < updates.size(); k++) {
            Vectors.combine(coefficients.get(k) * Vectors.dot(updates.get(k), x), updates.get(k), 1, result);
        }
        return result;
    }

    /** R gained coefficient · y yᵀ, where y = R v is {@code once}, R y is {@code twice} and ‖y‖² is {@code length}. */
    record Change(double[] once, double[] twice, double coefficient, double length) {
        /** The change of xᵀ R x, given x · y. */
        double ofForm(double alongOnce) {
            return coefficient * alongOnce * alongOnce;
        }

        /** The change of xᵀ R² x, given x · y and x · R y. */
        double ofSquareForm(double alongOnce, double alongTwice) {
            return coefficient * alongOnce * (2 * alongTwice + coefficient * length * alongOnce);
        }
    }
}
