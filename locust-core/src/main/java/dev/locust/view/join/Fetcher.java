package dev.locust.view.join;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import dev.locust.view.state.Rows;
import java.util.List;

/** Reads some columns of {@link Tuples} from the stores. For one thread. */
final class Fetcher {
    private final List<JoinShape.Place> places;
    private final List<Stored> sides;
    private final List<Vector> vectors;

    Fetcher(JoinShape shape, List<Integer> columns, List<Stored> sides, MemoryAccount memory) {
        this.places = columns.stream().map(shape.columns()::get).toList();
        this.sides = sides;
        this.vectors = Rows.newVectors(
                places.stream().map(place -> place.field().type()).toList(), Batch.SIZE, memory);
    }

    List<Vector> fetch(Tuples tuples) {
        for (int i = 0; i < places.size(); i++) {
            JoinShape.Place place = places.get(i);
            vectors.get(i)
                    .pick(sides.get(place.side()).store().column(place.id()), tuples.rows[place.side()], tuples.count);
        }
        return vectors;
    }
}
