package dev.locust.operator.window;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;
import java.util.List;

/** Writes numbers without NULLs to the places that an {@link Arranger} gave the same rows before. */
public final class PlaceRows implements Operator {
    private final List<Vector> sources;
    private final Selection rows;
    private final Arranger arranger;
    private final List<Vector> targets;
    private final List<Vector> compacted;
    private final int[] places = new int[Batch.SIZE];
    private int chunk;
    private int rowInChunk;

    public PlaceRows(List<Vector> sources, Selection rows, Arranger arranger, int firstChunk, List<Vector> targets) {
        this.sources = sources;
        this.rows = rows;
        this.arranger = arranger;
        this.chunk = firstChunk;
        this.targets = targets;
        this.compacted =
                sources.stream().map(source -> source.newLike(Batch.SIZE)).toList();
    }

    @Override
    public void run() {
        for (int filled = 0; filled < rows.count(); ) {
            int count = arranger.readPlaces(chunk, rowInChunk, places, filled, rows.count() - filled);
            filled += count;
            chunk += count == 0 ? 1 : 0;
            rowInChunk = count == 0 ? 0 : rowInChunk + count;
        }
        for (int column = 0; column < sources.size(); column++) {
            Vector values = sources.get(column);
            if (!rows.isAll()) {
                values = compacted.get(column);
                values.append(sources.get(column), rows, 0);
            }
            if (arranger.keepsOrder()) {
                Scatter.run(values, rows.count(), places[0], targets.get(column));
            } else {
                Scatter.values(values, rows.count(), places, targets.get(column));
            }
        }
    }
}
