package sparsify.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsify.answer.CommunityIds;
import sparsify.answer.LabelPropagation;
import sparsify.config.ConfigMap;
import sparsify.config.Names;
import sparsify.job.SparsifyException;
import sparsify.report.Warnings;

/** The values of {@code seedProperty} on the selected nodes, numbered in the order of their first nodes. */
public final class NodeSeeds {
    /** A value, its entry in a map, and its id in a sorted array; beside its text. */
    private static final int BYTES_PER_VALUE = 128;

    private final Scope scope;
    private final String property;
    private final Kind kind;
    private final int[] numbers;
    private final List<Object> values = new ArrayList<>();
    private long bytes;
    private long blankCount;

    /** What the seeds stand for. */
    public enum Kind {
        COMMUNITIES("an integer"),
        CLASSES("an integer, a text or a boolean");

        private final String expected;

        Kind(String expected) {
            this.expected = expected;
        }
    }

    public NodeSeeds(Scope scope, String property, Kind kind) {
        this.scope = scope;
        this.property = property;
        this.kind = kind;
        scope.tokens().requireProperty("seedProperty", property);
        keep(12L * scope.nodeCount());
        numbers = new int[scope.nodeCount()];
        Map<Object, Integer> known = new HashMap<>();
        for (int node = 0; node < numbers.length; node++) {
            scope.job().progress((double) node / numbers.length);
            Object stored = stored(node);
            blankCount += isBlank(stored) ? 1 : 0;
            numbers[node] = seed(node, stored)
                    .map(value -> known.computeIfAbsent(value, unknown -> {
                        keep(BYTES_PER_VALUE + (value instanceof String text ? 2L * text.length() : 0));
                        values.add(value);
                        return values.size() - 1;
                    }))
                    .orElse(LabelPropagation.NONE);
        }
        if (kind == Kind.CLASSES && values.isEmpty() && numbers.length > 0) {
            throw SparsifyException.of(
                    "No selected node has a value in seedProperty %s, so there is nothing to propagate. Set it on a few nodes of each class, or check nodeLabels.",
                    Names.show(property));
        }
    }

    /** Per node, the number of its value, or {@link LabelPropagation#NONE}. */
    public int[] numbers() {
        return numbers;
    }

    public Object value(int number) {
        return values.get(number);
    }

    public int valueCount() {
        return values.size();
    }

    public long seedCount() {
        return Arrays.stream(numbers).filter(number -> number >= 0).count();
    }

    /** The heap that it holds. */
    public long bytes() {
        return bytes;
    }

    public CommunityIds communityIds() {
        long[] ids = values.stream().mapToLong(Long.class::cast).sorted().toArray();
        return new CommunityIds(
                Arrays.stream(numbers)
                        .map(number -> number < 0 ? number : Arrays.binarySearch(ids, (Long) values.get(number)))
                        .toArray(),
                ids);
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        Warnings.addCount(warnings, blankCount, "Nodes whose seedProperty is a blank text count as having none: %,d.");
        if (values.isEmpty() && numbers.length > 0) {
            warnings.add("No selected node has a value in seedProperty, so the search started from nothing.");
        }
        if (values.stream().map(Object::getClass).distinct().count() > 1) {
            warnings.add(
                    "seedProperty holds values of several types, and 1, '1' and true are three classes. If they are meant to be one, give all seeds one type.");
        }
        return warnings;
    }

    /** Refuses to go on if a seed was set, changed or removed since it was read. */
    public void requireUnchanged() {
        if (!IntStream.range(0, numbers.length)
                .allMatch(node -> seed(node, stored(node))
                        .equals(numbers[node] < 0 ? Optional.empty() : Optional.of(value(numbers[node]))))) {
            throw Ids.changed();
        }
    }

    private void keep(long more) {
        scope.job().keepHeap(more, "reading seeds");
        bytes += more;
    }

    private @Nullable Object stored(int number) {
        scope.job().checkpoint();
        Object stored = scope.node(number).getProperty(property, null);
        return stored instanceof Character letter ? letter.toString() : stored;
    }

    private static boolean isBlank(@Nullable Object value) {
        return value instanceof String text && text.isBlank();
    }

    private Optional<Object> seed(int number, @Nullable Object value) {
        if (isBlank(value)) {
            return Optional.empty();
        }
        if (value instanceof Number whole && ConfigMap.isWhole(whole)) {
            return Optional.of(whole.longValue());
        }
        if (value == null || (kind == Kind.CLASSES && (value instanceof String || value instanceof Boolean))) {
            return Optional.ofNullable(value);
        }
        throw SparsifyException.of(
                "The seedProperty %s of %s is %s, but it must be %s. Correct it, or remove it from that node.",
                Names.show(property), Names.show(scope.node(number)), Names.show(value), kind.expected);
    }
}
