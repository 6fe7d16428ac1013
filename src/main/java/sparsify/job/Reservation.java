package sparsify.job;

/** A share of something scarce, given back on closing. */
@FunctionalInterface
public interface Reservation extends AutoCloseable {
    Reservation NONE = () -> {};

    @Override
    void close();
}
