package sparsify.job;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicBoolean;

/** An amount shared by all calls, handed out first come, first served. A waiting call can still be cancelled. */
final class Quota {
    private static final long POLL_MILLIS = 50;

    private final long total;
    private final Deque<Object> queue = new ArrayDeque<>();
    private long used;

    Quota(long total) {
        this.total = total;
    }

    long total() {
        return total;
    }

    synchronized long used() {
        return used;
    }

    /** Waits for an amount no larger than the total, running {@code whileWaiting} now and then; it may throw. */
    Reservation take(long amount, Runnable whileWaiting) {
        Object ticket = new Object();
        synchronized (this) {
            queue.add(ticket);
        }
        try {
            while (!tryTake(ticket, amount)) {
                whileWaiting.run();
            }
        } finally {
            leave(ticket);
        }
        AtomicBoolean open = new AtomicBoolean(true);
        return () -> giveBack(open.getAndSet(false) ? amount : 0);
    }

    private synchronized boolean tryTake(Object ticket, long amount) {
        if (ticket.equals(queue.peek()) && used + amount <= total) {
            used += amount;
            return true;
        }
        try {
            wait(POLL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SparsifyException.Interrupted();
        }
        return false;
    }

    private synchronized void leave(Object ticket) {
        queue.remove(ticket);
        notifyAll();
    }

    private synchronized void giveBack(long amount) {
        used -= amount;
        notifyAll();
    }
}
