package sparsify.job;

import java.util.SplittableRandom;

/** Random streams that depend on what they are for, not on the order in which threads ask for them. */
public final class Seeds {
    private Seeds() {}

    /** The stream of the index-th task under a seed. Near seeds and near indices give unrelated streams. */
    public static SplittableRandom stream(long seed, long index) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + index).split();
    }
}
