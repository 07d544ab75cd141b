package dev.locust.client;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** Sends one file in pieces, several of them ahead of their replies. */
final class Uploader {
    /** In Base64, small enough that the server never counts it among large requests. */
    private static final int PIECE_BYTES = 24_000;

    private static final int MAX_UNANSWERED = 48;

    private final Wire wire;
    private final BooleanSupplier isCancelled;
    private final DoubleConsumer progress;
    private int unanswered;

    Uploader(Wire wire, BooleanSupplier isCancelled, DoubleConsumer progress) {
        this.wire = wire;
        this.isCancelled = isCancelled;
        this.progress = progress;
    }

    /** Returns once the server has all of the file. After a failure it has none of it, and no reply is outstanding. */
    void upload(String name, InputStream content, long expectedBytes) {
        try (InputStream in = content) {
            request(Requests.of("upload", name), 0);
            long sentBytes = 0;
            for (byte[] piece = in.readNBytes(PIECE_BYTES); piece.length > 0; piece = in.readNBytes(PIECE_BYTES)) {
                if (isCancelled.getAsBoolean()) {
                    throw RemoteSession.cancelled();
                }
                request(Requests.data(piece), MAX_UNANSWERED);
                sentBytes += piece.length;
                progress.accept(expectedBytes == 0 ? 0 : Math.min(1, (double) sentBytes / expectedBytes));
            }
            awaitReplies(0);
        } catch (IOException e) {
            abandon();
            throw new LocustException(ErrorCode.IO_ERROR, "cannot read " + name + ": " + e.getMessage(), e);
        } catch (LocustException e) {
            abandon();
            throw e;
        }
    }

    static InputStream open(Path file) {
        try {
            return new FileInputStream(file.toFile());
        } catch (IOException e) {
            String reason = Files.isDirectory(file) ? "it is a folder" : "permission denied";
            throw Files.exists(file)
                    ? new LocustException(ErrorCode.IO_ERROR, "cannot read " + file + ": " + reason, e)
                    : new LocustException(ErrorCode.UNDEFINED_FILE, "file " + file + " does not exist", e);
        }
    }

    private void request(byte[] line, int maxUnanswered) {
        wire.send(line);
        unanswered++;
        awaitReplies(maxUnanswered);
    }

    private void awaitReplies(int maxUnanswered) {
        while (unanswered > maxUnanswered) {
            unanswered--;
            wire.readOutcome();
        }
    }

    void abandon() {
        wire.send(Requests.ABANDON_UPLOAD);
        unanswered++;
        while (unanswered > 0) {
            try {
                awaitReplies(0);
            } catch (LocustException _) {
                // The pieces after a failure all fail, and the first error is the one to report.
            }
        }
    }
}
