package dev.locust.operator.join;

import dev.locust.batch.Batch;
import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a build side.
 *
 * @param vectors plain, or codes where the column has a dictionary
 */
public record Chunk(Vector[] vectors, Dictionary.@Nullable Listed[] dictionaries, int rowCount) {
    public static Chunk of(Batch rows) {
        return new Chunk(
                rows.vectors().toArray(Vector[]::new),
                new Dictionary.Listed[rows.vectors().size()],
                rows.rowCount());
    }

    /** The rows in plain vectors, whose text stays in the dictionaries. */
    public Batch decoded() {
        Vector[] plain = vectors.clone();
        for (int column = 0; column < plain.length; column++) {
            Dictionary.Listed dictionary = dictionaries[column];
            if (dictionary != null) {
                IntVector codes = (IntVector) vectors[column];
                plain[column] = new TextVector(codes.capacity());
                dictionary.decode(codes.values(), rowCount, plain[column]);
                plain[column].addNulls(codes);
            }
        }
        return new Batch(List.of(plain), rowCount);
    }

    /** Gives the vectors' bytes back to their account. */
    public void release() {
        new Batch(List.of(vectors), rowCount).release();
    }
}
