package dev.locust.operator.join;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Bitmaps;

/** Lists the pairs of a probe batch's rows and their matches, up to a batch of them at a time. */
public final class Pairs {
    private final JoinTable table;
    private final int nullRow;
    private final Matches matches;
    private final Selection rows;
    private final int batchSize;
    private final IntVector probeRows;
    private final IntVector buildRows;

    /** The place, among the selected rows, of the one whose matches come next. */
    private int place;

    /** That row's next match, if some were listed already. */
    private int pending = JoinIndex.NONE;

    public Pairs(
            JoinTable table,
            int nullRow,
            Matches matches,
            Selection rows,
            int batchSize,
            IntVector probeRows,
            IntVector buildRows) {
        this.nullRow = nullRow;
        this.table = table;
        this.matches = matches;
        this.rows = rows;
        this.batchSize = batchSize;
        this.probeRows = probeRows;
        this.buildRows = buildRows;
    }

    public IntVector probeRows() {
        return probeRows;
    }

    public IntVector buildRows() {
        return buildRows;
    }

    /** The number of the row of NULLs. */
    int nullRow() {
        return nullRow;
    }

    Selection rows() {
        return rows;
    }

    void start() {
        place = 0;
        pending = JoinIndex.NONE;
    }

    boolean hasMore() {
        return place < rows.count();
    }

    /** Lists the next pairs and returns how many. A row with no match is paired with the row of NULLs. */
    int next() {
        int[] chains = table.index().chains();
        return chains == null ? listOnlyMatches() : listChains(chains);
    }

    private int listOnlyMatches() {
        int[] positions = rows.positions();
        int[] firstRows = matches.firstRows();
        int[] builds = buildRows.values();
        long[] found = matches.found().trues();
        int count = rows.count();

        System.arraycopy(positions, 0, probeRows.values(), 0, count);
        for (int i = 0; i < count; i++) {
            builds[i] = Bitmaps.get(found, positions[i]) ? firstRows[positions[i]] : nullRow;
        }
        place = count;
        return count;
    }

    private int listChains(int[] chains) {
        int[] positions = rows.positions();
        int[] probes = probeRows.values();
        int[] builds = buildRows.values();
        int count = 0;
        while (place < rows.count() && count < batchSize) {
            int row = positions[place];
            int match = pending;
            if (!Bitmaps.get(matches.found().trues(), row)) {
                probes[count] = row;
                builds[count++] = nullRow;
            } else if (match == JoinIndex.NONE) {
                match = matches.firstRows()[row];
            }
            for (; match != JoinIndex.NONE && count < batchSize; match = chains[match]) {
                probes[count] = row;
                builds[count++] = match;
            }
            pending = match;
            place += match == JoinIndex.NONE ? 1 : 0;
        }
        return count;
    }

    /** Sets the bits of the probe rows in the selected pairs. */
    void addProbeRows(Selection pairs, long[] bitmap) {
        int[] positions = pairs.positions();
        for (int i = 0; i < pairs.count(); i++) {
            Bitmaps.set(bitmap, probeRows.values()[positions[i]]);
        }
    }

    /** Lists no more matches of the row that is half done, if its bit is set. */
    void skipCurrentIfIn(long[] bitmap) {
        if (pending != JoinIndex.NONE && Bitmaps.get(bitmap, rows.positions()[place])) {
            pending = JoinIndex.NONE;
            place++;
        }
    }
}
