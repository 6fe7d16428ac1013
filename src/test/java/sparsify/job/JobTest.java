package sparsify.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class JobTest {
    private final Resources resources = new Resources(4, 1000);

    @Test
    void nestedLoopsRunEveryIndexOnce() {
        Job job = new Job(Host.NONE, resources, 3);
        AtomicIntegerArray runs = new AtomicIntegerArray(2500);
        job.forEach(50, outer -> job.forEach(50, inner -> runs.incrementAndGet(50 * outer + inner)));
        for (int i = 0; i < runs.length(); i++) {
            assertThat(runs.get(i)).isOne();
        }
    }

    @Test
    void aFailedLoopStopsEarlyAndLeavesNoWorkerBehind() {
        Job job = new Job(Host.NONE, resources, 4);
        AtomicInteger started = new AtomicInteger();
        AtomicInteger inside = new AtomicInteger();
        assertThatThrownBy(() -> job.forEach(100_000, index -> {
                    started.incrementAndGet();
                    if (index == 20) {
                        throw new SparsifyException("twenty");
                    }
                    inside.incrementAndGet();
                    LockSupport.parkNanos(1_000_000);
                    inside.decrementAndGet();
                }))
                .hasMessage("twenty");
        assertThat(inside).hasValue(0);
        assertThat(started).hasValueLessThan(10_000);
    }

    @Test
    void nativeMemoryBeyondTheBudgetIsRefusedWithBothAmounts() {
        assertThatThrownBy(() -> new Job(Host.NONE, resources, 1).reserveNative(2048, "Do less"))
                .hasMessageContainingAll("2.0 KiB", "1000 B", "Do less", Settings.NATIVE_MEMORY);
    }

    @Test
    void aCallWaitsForNativeMemoryThatAnotherHolds() throws InterruptedException {
        Reservation first = new Job(Host.NONE, resources, 1).reserveNative(700, "");
        CountDownLatch waiting = new CountDownLatch(1);
        Host host = new Host() {
            @Override
            public void showProgress(String status) {
                if (status.startsWith("waiting for native memory")) {
                    waiting.countDown();
                }
            }
        };
        CompletableFuture<Reservation> second =
                CompletableFuture.supplyAsync(() -> new Job(host, resources, 1).reserveNative(700, ""));
        waiting.await();
        assertThat(resources.nativeInUse()).isEqualTo(700);
        first.close();
        second.join().close();
        assertThat(resources.nativeInUse()).isZero();
    }

    @Test
    void aWaitingCallCanBeCancelled() {
        Reservation first = new Job(Host.NONE, resources, 1).reserveNative(700, "");
        Host cancelling = new Host() {
            @Override
            public void checkCancelled() {
                throw new IllegalStateException("cancelled");
            }
        };
        assertThatThrownBy(() -> new Job(cancelling, resources, 1).reserveNative(700, ""))
                .hasMessage("cancelled");
        first.close();
        new Job(Host.NONE, resources, 1).reserveNative(1000, "").close();
    }

    @Test
    void sizesAreReadAsPeopleWriteThem() {
        List<Long> sizes = new ArrayList<>();
        List.of("4096", "512m", " 2 GiB ", "1.5k", "lots", "-1")
                .forEach(text -> Bytes.parse(text).ifPresent(sizes::add));
        assertThat(sizes).containsExactly(4096L, 512L << 20, 2L << 30, 1536L);
    }
}
