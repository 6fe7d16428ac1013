package sparsify.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import sparsify.config.ConfigMap;
import sparsify.config.GoalKeys;
import sparsify.config.Weighting;
import sparsify.engine.Sparsification;
import sparsify.graph.EdgeBuffer;
import sparsify.job.Job;
import sparsify.report.Facts;
import sparsify.report.Warnings;
import sparsify.whole.WholeGraph;

/**
 * The input as distinct edges between numbered nodes, on the executors. Neither the numbers nor the parts depend on
 * the order of the rows or on the cluster, and so the result does not.
 */
record EdgeTable(Reader reader, NodeIds ids, Parts parts, Chunk.Tally tally) implements Table {
    /** The keys of {@code sparsify.aggregate}, and the names of the columns. */
    static final class Reader implements Table.Reader {
        private final HashMap<String, Object> given;
        private final GoalKeys goal;
        private final Weighting weighting;
        private final Columns columns;

        /** @param given what the config was made of, from which the executors read the weighting too */
        Reader(ConfigMap config, HashMap<String, Object> given) {
            this.given = given;
            goal = GoalKeys.measured(config);
            weighting = Weighting.ofArguments(config);
            columns = new EdgeColumns(config, weighting.defaultWeight().isPresent());
        }

        @Override
        public GoalKeys goal() {
            return goal;
        }

        @Override
        public Columns columns() {
            return columns;
        }

        @Override
        public Table read(InputRows input, Sizes sizes, DriverHost driver) {
            HashMap<String, Object> keys = given;
            Chunk.Read<EdgeChunk> read = Chunk.Read.of(input, () -> new EdgeChunk(keys), driver);
            driver.startPass();
            NodeIds ids = Table.ids(
                    read.chunks()
                            .flatMap(chunk -> chunk.ids.iterator())
                            .distinct()
                            .collect(),
                    input,
                    driver);
            Broadcast<Packed<Object[]>> shared = driver.shared(ids.ascending());
            Dealer dealer = new Dealer(
                    ids.ascending().length,
                    Parts.groupCount(read.tally().rows, sizes.edgesPerPart()),
                    weighting.merging());
            JavaRDD<EdgeBuffer> edges = dealer.gather(read.chunks().flatMapToPair(chunk -> {
                int[] numbers = chunk.numbers(shared.value().get());
                return dealer.deal(chunk.edges, place -> numbers[place]);
            }));
            return new EdgeTable(this, ids, Parts.listed(edges, read.tally().rows, 0, driver), read.tally());
        }
    }

    @Override
    public long rowCount() {
        return tally.rows + tally.skipped.count();
    }

    @Override
    public List<String> warnings(WholeGraph whole, Sparsification result, Job job) {
        List<String> warnings =
                new ArrayList<>(tally.skipped.warnings(tally.rows - whole.edgeCount(job), reader.weighting));
        warnings.addAll(Warnings.onResult(reader.goal, result, whole.edgeCount(job)));
        return warnings;
    }

    @Override
    public Map<String, Object> summary(LongFunction<Facts> facts, long edgeCount) {
        return facts.apply(rowCount()).toMap();
    }

    @Override
    public double weightOf(double strength) {
        return reader.weighting.fromStrength(strength);
    }
}
