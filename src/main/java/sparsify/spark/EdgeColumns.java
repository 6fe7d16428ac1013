package sparsify.spark;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import sparsify.config.ConfigMap;
import sparsify.config.Keys;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/** The columns of a table of edges: the source, the target and maybe the weight. */
final class EdgeColumns extends Columns {
    private static final long serialVersionUID = 1L;

    /** The index of pandas or R: as written to CSV or Parquet, and as pandas, Spark and readr name it on reading. */
    private static final Pattern INDEX =
            Pattern.compile("|__index_level_\\d+__|Unnamed: \\d+(\\.\\d+)?|_c0|\\.\\.\\.1");

    private final String weight;
    private final boolean namesWeight;
    private final boolean hasDefaultWeight;

    /** @param hasDefaultWeight whether a file may lack the weights that others have */
    EdgeColumns(ConfigMap config, boolean hasDefaultWeight) {
        super(
                column(config, "source", Content.IDS),
                column(config, "target", Content.IDS),
                column(config, "weight", Content.WEIGHTS));
        weight = all().get(2).name();
        namesWeight = Keys.column(config, "weight").isPresent();
        this.hasDefaultWeight = hasDefaultWeight;
    }

    /** Refuses an input of which only a part has weights. Without any, and unless they were named, all are 1. */
    @Override
    Weights weights(Map<String, List<String>> tables) {
        Optional<String> lacking = tables.keySet().stream()
                .filter(table -> weightAmong(locate(Objects.requireNonNull(tables.get(table)), table)) < 0)
                .findFirst();
        boolean weighted = tables.values().stream().flatMap(List::stream).anyMatch(name -> matches(name, weight));
        if (lacking.isEmpty() || (weighted && hasDefaultWeight)) {
            return new Weights(null, List.of());
        }
        if (weighted) {
            throw SparsifyException.of(
                    "%s has no column %s, but other files of the input have. Add it there, or give those rows a weight with --defaultWeight.",
                    lacking.get(), Names.show(weight));
        }
        if (namesWeight) {
            throw missing(Objects.requireNonNull(tables.get(lacking.get())), weight, "weight", lacking.get());
        }
        return new Weights(1.0, warningsOnUnused(tables.values()));
    }

    private List<String> warningsOnUnused(Collection<List<String>> tables) {
        List<String> unused = tables.stream()
                .flatMap(List::stream)
                .map(String::strip)
                .filter(name -> !holdsIds(name) && !INDEX.matcher(name).matches())
                .distinct()
                .sorted()
                .toList();
        return unused.isEmpty()
                ? List.of()
                : List.of("There is no column 'weight', so every row has the weight 1. To use one of "
                        + Names.show(unused) + ", name it as weight, or on the command line with --weight.");
    }
}
