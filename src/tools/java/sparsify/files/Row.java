package sparsify.files;

import java.util.List;

/** The trimmed values of a line, without the empty ones at its end. */
public record Row(long line, List<String> cells) {
    /** Empty if the row is shorter. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    public int size() {
        return cells.size();
    }

    /** Whether it could be a source, a target and a weight. */
    boolean isWeightedEdge() {
        return size() == 3 && Decimals.isNumber(cell(2));
    }
}
