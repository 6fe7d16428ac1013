package sparsify.source.similarity;

import java.util.List;
import java.util.stream.IntStream;

/** The pairs between two blocks of nodes, of which the rows' is not the later one; or those within one block. */
record Tile(int rowBlock, int columnBlock, int nodeCount) {
    static final int SIDE = 512;

    /** The numbers from 0 up to the side. Nobody may write to them. */
    static final int[] ALL_ROWS = IntStream.range(0, SIDE).toArray();

    static int blockCount(long nodeCount) {
        return (int) ((nodeCount + SIDE - 1) / SIDE);
    }

    static long count(long nodeCount) {
        long blocks = blockCount(nodeCount);
        return blocks * (blocks + 1) / 2;
    }

    /**
     * One of as many rounds as there are blocks, which together hold each tile once. No block is in two tiles of a
     * round, so threads can add to the nodes' sums side by side, and always in the same order.
     */
    static List<Tile> round(int round, int nodeCount) {
        int blocks = blockCount(nodeCount);
        return IntStream.range(0, blocks)
                .mapToObj(block -> new Tile(block, (round + blocks - block) % blocks, nodeCount))
                .filter(tile -> tile.rowBlock <= tile.columnBlock)
                .toList();
    }

    /** Tiles are numbered column by column. */
    static Tile of(long index, int nodeCount) {
        int columnBlock = (int) ((Math.sqrt(8.0 * index + 1) - 1) / 2);
        return new Tile((int) (index - columnBlock * (columnBlock + 1L) / 2), columnBlock, nodeCount);
    }

    int top() {
        return rowBlock * SIDE;
    }

    int left() {
        return columnBlock * SIDE;
    }

    int rows() {
        return Math.min(SIDE, nodeCount - top());
    }

    int columns() {
        return Math.min(SIDE, nodeCount - left());
    }

    /** The leading rows of a column that are pairs of this tile. */
    int height(int column) {
        return rowBlock == columnBlock ? column : rows();
    }
}
