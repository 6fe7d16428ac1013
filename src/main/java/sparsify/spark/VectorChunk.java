package sparsify.spark;

import java.util.ArrayList;
import java.util.Map;
import java.util.function.Consumer;
import sparsify.config.ConfigMap;
import sparsify.config.SimilarityKeys;
import sparsify.config.VectorProperty;

/** Some rows of a table of vectors, with an id for each. A vector that is missing is empty. */
final class VectorChunk extends Chunk {
    private static final long serialVersionUID = 1L;

    private static final int MOST_NUMBERS = 1 << 21;

    final ArrayList<double[]> vectors = new ArrayList<>();

    private final transient VectorProperty property;
    private int numbers;

    VectorChunk(Map<String, Object> keys) {
        property = SimilarityKeys.ofTable(new ConfigMap(keys)).property();
    }

    @Override
    Consumer<InputRow> taker() {
        return this::add;
    }

    @Override
    boolean isFull() {
        return numbers >= MOST_NUMBERS;
    }

    private void add(InputRow row) {
        Object given = row.values()[0];
        if (given == null || NodeIds.isMissing(given)) {
            tally.skipped.addNullNode();
            return;
        }
        Object id = NodeIds.idOf(given);
        Object value = row.values()[1];
        double[] vector = property.checked(value, VectorValues.read(value), () -> id);
        ids.add(id);
        vectors.add(vector);
        numbers += vector.length;
        tally.rows++;
    }
}
