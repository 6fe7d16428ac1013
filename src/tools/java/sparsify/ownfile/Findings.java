package sparsify.ownfile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the calls found, by the numbers of the nodes.
 *
 * @param communityOf the ids that {@code sparsify.communities} gave
 */
record Findings(List<String> names, List<Pair> kept, int[] communityOf, Coordinates coordinates) {
    private static final int SHOWN_NAMES = 3;
    private static final int SHOWN_LETTERS = 28;

    record Pair(int source, int target, double weight, double originalWeight) {}

    /** The nodes of each community: the largest first, and in each the nodes of most weight. */
    List<int[]> communities() {
        double[] degrees = new double[names.size()];
        for (Pair pair : kept) {
            degrees[pair.source] += pair.weight;
            degrees[pair.target] += pair.weight;
        }
        return grouped(
                IntStream.range(0, names.size())
                        .boxed()
                        .sorted(Comparator.comparingDouble(node -> -degrees[node]))
                        .mapToInt(node -> node),
                node -> communityOf[node]);
    }

    String someNames(int[] nodes) {
        return Arrays.stream(nodes)
                .limit(SHOWN_NAMES)
                .mapToObj(node -> shortened(names.get(node)))
                .collect(Collectors.joining(", ", "", nodes.length > SHOWN_NAMES ? ", ..." : ""));
    }

    /** The largest group first, and within each the order stays. */
    static List<int[]> grouped(IntStream nodes, IntUnaryOperator groupOf) {
        Map<Integer, List<Integer>> groups =
                nodes.boxed().collect(Collectors.groupingBy(groupOf::applyAsInt, TreeMap::new, Collectors.toList()));
        return groups.values().stream()
                .map(group -> group.stream().mapToInt(node -> node).toArray())
                .sorted(Comparator.comparingInt(group -> -group.length))
                .toList();
    }

    /** On one line, and without the characters that would steer a terminal. */
    static String shortened(String name) {
        String plain = name.replaceAll("\\p{Cc}+", " ");
        return plain.codePointCount(0, plain.length()) <= SHOWN_LETTERS
                ? plain
                : plain.substring(0, plain.offsetByCodePoints(0, SHOWN_LETTERS - 3)) + "...";
    }
}
