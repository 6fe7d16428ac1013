package sparsify.job;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Scratch arrays of one shape, to be used again. Garbage costs a server whose heap still grows a page fault for every
 * 4 KB, which can take longer than the work. Spares are held weakly, so they count in no {@link MemoryPlan}.
 */
public final class Spares<T> {
    private final Deque<WeakReference<T>> held = new ArrayDeque<>(0);
    private final Supplier<T> making;
    private final Consumer<T> zeroing;

    public Spares(Supplier<T> making, Consumer<T> zeroing) {
        this.making = making;
        this.zeroing = zeroing;
    }

    /** One that is as good as new, and that nobody else has. */
    public T take() {
        T spare = poll();
        if (spare == null) {
            return making.get();
        }
        zeroing.accept(spare);
        return spare;
    }

    /** The caller must not touch it again. */
    public synchronized void give(T used) {
        held.push(new WeakReference<>(used));
    }

    private synchronized @Nullable T poll() {
        T spare = null;
        while (spare == null && !held.isEmpty()) {
            spare = held.pop().get();
        }
        return spare;
    }
}
