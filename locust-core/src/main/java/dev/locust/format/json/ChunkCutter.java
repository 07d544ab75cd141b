package dev.locust.format.json;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import dev.locust.format.InputFile;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads files in turn and cuts them between rows. It also checks the brackets and commas of a top-level array. */
final class ChunkCutter implements AutoCloseable {
    /** Up to this many columns, even the shortest rows give vectors of a modest size. */
    private static final int FEW_COLUMNS = 64;

    /** Bounds the vectors of a wide scan, which have a place for each row in each column. */
    private static final int MAX_CELLS = 1 << 21;

    private enum State {
        FILE_START,
        OBJECTS,
        ARRAY_START,
        AFTER_ELEMENT,
        AFTER_COMMA,
        AFTER_ARRAY
    }

    private final List<InputFile> files;
    private final int chunkBytes;
    private final int maxRows;
    private final LongConsumer listener;
    private final MemoryAccount memory;
    private final Cancellation cancellation;

    private volatile @Nullable InputStream stream;
    private volatile boolean isClosed;
    private int file = -1;
    private boolean isDrained = true;
    private State state = State.FILE_START;

    private byte[] buffer = new byte[0];
    private int start;
    private int end;
    private long bufferPosition;
    private long filePosition;

    ChunkCutter(Source source, int columnCount, LongConsumer listener, MemoryAccount memory) {
        this.files = source.files();
        this.chunkBytes = source.options().chunkBytes();
        this.maxRows = columnCount <= FEW_COLUMNS ? Integer.MAX_VALUE : MAX_CELLS / columnCount;
        this.listener = listener;
        this.memory = memory;
        this.cancellation = source.context().cancellation();
    }

    /** Fills the chunk with the next rows, unless there are none. */
    boolean next(Chunk chunk) {
        try {
            while (!seekRow()) {
                if (!openNextFile()) {
                    return false;
                }
            }
            cut(chunk);
            return true;
        } catch (IOException e) {
            throw files.get(file).failure(e);
        }
    }

    /** The bytes read so far, as UTF-8. */
    long textBytes() {
        return bufferPosition + end;
    }

    private boolean openNextFile() throws IOException {
        closeStream();
        if (file + 1 == files.size()) {
            return false;
        }
        stream = files.get(++file).readText(listener);
        if (isClosed) {
            closeStream();
        }
        filePosition = bufferPosition + start;
        isDrained = false;
        state = State.FILE_START;
        return true;
    }

    private boolean seekRow() throws IOException {
        while (true) {
            start = RowBounds.skipSpace(buffer, start, end);
            if (start < end) {
                if (!takesPunctuation(buffer[start])) {
                    return true;
                }
                start++;
            } else if (!isDrained) {
                fill(chunkBytes);
            } else if (state == State.FILE_START || state == State.OBJECTS || state == State.AFTER_ARRAY) {
                return false;
            } else {
                throw malformed("the file ends before its array is closed", "It may have been cut short.");
            }
        }
    }

    private boolean takesPunctuation(byte value) {
        State before = state;
        state = switch (before) {
            case FILE_START -> value == '[' ? State.ARRAY_START : State.OBJECTS;
            case OBJECTS -> State.OBJECTS;
            case ARRAY_START, AFTER_COMMA -> {
                if (value == ',' || (value == ']' && before == State.AFTER_COMMA)) {
                    throw malformed("expected an object", "Remove the comma that no object follows.");
                }
                yield value == ']' ? State.AFTER_ARRAY : State.AFTER_ELEMENT;
            }
            case AFTER_ELEMENT -> {
                if (value != ',' && value != ']') {
                    throw malformed("expected a comma or the end of the array", null);
                }
                yield value == ']' ? State.AFTER_ARRAY : State.AFTER_COMMA;
            }
            case AFTER_ARRAY ->
                throw malformed(
                        "there is more after the end of the array",
                        "A file holds one array of objects, or objects with no array around them.");
        };
        return state != State.OBJECTS && state != State.AFTER_ELEMENT;
    }

    private void cut(Chunk chunk) throws IOException {
        for (int window = chunkBytes; ; window = Math.min(2 * window, Limits.ROW_BYTES)) {
            fill(window);
            int limit = Math.min(end, start + window);
            int cut = endOfRows(limit, isDrained && limit == end);
            boolean isCutShort = cut == RowBounds.UNKNOWN;
            if (!isCutShort || window == Limits.ROW_BYTES) {
                long position = bufferPosition + start;
                int to = isCutShort ? limit : cut;
                boolean isInArray = state != State.OBJECTS;
                chunk.fill(
                        new Chunk.Origin(file, position - filePosition, position, isInArray, isCutShort),
                        buffer,
                        start,
                        to);
                start = to;
                return;
            }
        }
    }

    private int endOfRows(int limit, boolean isLast) {
        boolean isInArray = state != State.OBJECTS;
        if (!isInArray && maxRows == Integer.MAX_VALUE) {
            int sure = isLast ? limit : RowBounds.lastSureStart(buffer, start, limit);
            if (sure != RowBounds.UNKNOWN) {
                return sure;
            }
        }
        int cut = RowBounds.UNKNOWN;
        for (int rows = 0, at = start; rows < maxRows && at < limit; rows++) {
            int rowEnd = RowBounds.endOfRow(buffer, at, limit, isInArray, isLast);
            if (rowEnd == RowBounds.UNKNOWN) {
                break;
            }
            cut = rowEnd;
            at = RowBounds.skipSpace(buffer, cut, limit);
            if (isInArray) {
                at = at < limit && buffer[at] == ',' ? RowBounds.skipSpace(buffer, at + 1, limit) : limit;
                at = buffer[at] == ',' || buffer[at] == ']' ? limit : at;
            }
        }
        return cut;
    }

    /** Reads until so many bytes are at hand, or the file ends. */
    private void fill(int count) throws IOException {
        cancellation.check();
        if (isDrained || end - start >= count) {
            return;
        }
        if (start + count + Bytes.PADDING > buffer.length) {
            System.arraycopy(buffer, start, buffer, 0, end - start);
            bufferPosition += start;
            end -= start;
            start = 0;
            if (count + chunkBytes + Bytes.PADDING > buffer.length) {
                buffer = memory.grow(buffer, count + chunkBytes + Bytes.PADDING);
            }
        }
        end += Objects.requireNonNull(stream).readNBytes(buffer, end, start + count - end);
        isDrained = end - start < count;
    }

    private LocustException malformed(String message, @Nullable String hint) {
        LocustException problem = new LocustException(ErrorCode.BAD_FILE_FORMAT, message).withHint(hint);
        return Locator.error(files.get(file), bufferPosition + start - filePosition, null, problem, cancellation);
    }

    private void closeStream() throws IOException {
        InputStream open = stream;
        if (open != null) {
            open.close();
        }
    }

    /** Any thread may call this. */
    @Override
    public void close() {
        isClosed = true;
        try {
            closeStream();
        } catch (IOException _) {
            // Nothing was written, so nothing is lost.
        }
    }
}
