package dev.locust.batch;

import dev.locust.runtime.MemoryAccount;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A part of an operator's output that one worker can make and read on its own.
 *
 * @param rowEstimate about how many rows it has
 * @param opener takes an account that lasts while the piece is read
 */
public record Piece(int rowEstimate, Function<MemoryAccount, BatchSource> opener) {
    private static final int BATCHES_PER_PIECE = 128;

    public static Piece of(Batch rows) {
        return new Piece(rows.rowCount(), _ -> BatchSource.of(List.of(rows)));
    }

    /** The batches in order, so many to a piece that each is worth compiling for. */
    public static List<Piece> of(List<Batch> batches) {
        List<Piece> pieces = new ArrayList<>();
        for (int from = 0; from < batches.size(); from += BATCHES_PER_PIECE) {
            List<Batch> part = batches.subList(from, Math.min(batches.size(), from + BATCHES_PER_PIECE));
            pieces.add(new Piece(part.stream().mapToInt(Batch::rowCount).sum(), _ -> BatchSource.of(part)));
        }
        return pieces;
    }
}
