package sparsify.job;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The most memory that some work holds at one time, as a named tree. It is known from counts alone. */
public record MemoryPlan(String name, long bytes, List<MemoryPlan> parts) {
    public static MemoryPlan of(String name, double bytes) {
        return new MemoryPlan(name, (long) bytes, List.of());
    }

    /** Of parts that are held together. */
    public static MemoryPlan sum(String name, MemoryPlan... parts) {
        return new MemoryPlan(
                name, Stream.of(parts).mapToLong(MemoryPlan::bytes).sum(), List.of(parts));
    }

    /** Of parts that come one after another. */
    public static MemoryPlan max(String name, MemoryPlan... parts) {
        long most = Stream.of(parts).mapToLong(MemoryPlan::bytes).max().orElse(0);
        return new MemoryPlan(name + ", the greatest of", most, List.of(parts));
    }

    /** A line for each part that takes any memory, indented under its whole. */
    public String treeView() {
        return name + ": " + Bytes.format(bytes) + "\n"
                + parts.stream()
                        .filter(part -> part.bytes > 0)
                        .map(part -> part.treeView().indent(2))
                        .collect(Collectors.joining());
    }
}
