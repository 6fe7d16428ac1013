package sparsify.benchmark;

import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryPoolMXBean;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import sparsify.server.Server;
import sparsify.server.Transactions;

/** The most live heap that a query adds to a server, seen through full collections forced while it runs. */
final class PeakHeap {
    private static final long PAUSE_NANOS = 100_000_000;

    private PeakHeap() {}

    static long during(Server server, String query, Map<String, Object> parameters) {
        try {
            VirtualMachine machine =
                    VirtualMachine.attach(String.valueOf(server.process().pid()));
            JMXServiceURL agent = new JMXServiceURL(machine.startLocalManagementAgent());
            machine.detach();
            try (JMXConnector connector = JMXConnectorFactory.connect(agent)) {
                MemoryMXBean memory = ManagementFactory.newPlatformMXBeanProxy(
                        connector.getMBeanServerConnection(), ManagementFactory.MEMORY_MXBEAN_NAME, MemoryMXBean.class);
                long before = live(connector, memory);
                long peak = before;
                CompletableFuture<?> running =
                        Transactions.inBackground(() -> server.client().run(query, parameters));
                while (!running.isDone()) {
                    LockSupport.parkNanos(PAUSE_NANOS);
                    peak = Math.max(peak, live(connector, memory));
                }
                running.join();
                return peak - before;
            }
        } catch (IOException | AttachNotSupportedException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** As the collection left it, before the query allocated more. */
    private static long live(JMXConnector connector, MemoryMXBean memory) throws IOException {
        memory.gc();
        return ManagementFactory.getPlatformMXBeans(connector.getMBeanServerConnection(), MemoryPoolMXBean.class)
                .stream()
                .filter(pool -> pool.getName().contains("Old") || pool.getName().contains("Tenured"))
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }
}
