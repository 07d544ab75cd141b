package dev.locust.format.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import dev.locust.type.ValueText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes a chunk apart into rows of cells, one cell for each column that a row names. For one thread at a time.
 *
 * @param <C> what its owner keeps for a column
 */
final class RowReader<C> {
    /** Where keys are data, they are forgotten from time to time. */
    private static final int MAX_REMEMBERED_KEYS = 4 * Limits.COLUMNS;

    /** After so many rows in turn that were not plain, only one in so many is tried. */
    private static final int PLAIN_TRIES = 16;

    private static final byte[] NULL = PlainTokens.padded("null".getBytes(StandardCharsets.US_ASCII));
    private static final byte[] TRUE = PlainTokens.padded("true".getBytes(StandardCharsets.US_ASCII));
    private static final byte[] FALSE = PlainTokens.padded("false".getBytes(StandardCharsets.US_ASCII));

    private final Chunk chunk;
    private final JsonOptions options;
    private final Function<String, C> columns;
    private final Tokens.Factory factory = new Tokens.Factory();
    private final Map<String, Key.Slot<C>> slots = new HashMap<>();
    private final List<Cell<C>> cells = new ArrayList<>();
    private Key<C> root = Key.root();
    private int keyCount;

    private @Nullable Tokens tokens;
    private boolean isValidUtf8;
    private long row;
    private int rowStart;
    private int rowEnd;
    private int cellCount;
    private int rowsSincePlain;

    /** The function is given a folded name, perhaps more than once. */
    RowReader(Chunk chunk, JsonOptions options, Function<String, C> columns) {
        this.chunk = chunk;
        this.options = options;
        this.columns = columns;
    }

    /** Starts on what the chunk holds now. */
    void start() {
        if (keyCount > MAX_REMEMBERED_KEYS) {
            root = Key.root();
            slots.clear();
            cells.clear();
            keyCount = 0;
        }
        dropTokens();
        isValidUtf8 = Bytes.endOfValidUtf8(chunk.bytes(), chunk.length()) == chunk.length();
        rowEnd = 0;
    }

    /** Moves to the next row, which must then be read or skipped. */
    boolean nextRow() {
        byte[] bytes = chunk.bytes();
        rowStart = RowBounds.skipSpace(bytes, rowEnd, chunk.length());
        if (rowStart < chunk.length()
                && bytes[rowStart] == ','
                && chunk.origin().isInArray()) {
            rowStart = RowBounds.skipSpace(bytes, rowStart + 1, chunk.length());
        }
        return rowStart < chunk.length();
    }

    int rowStart() {
        return rowStart;
    }

    /** The row just read or skipped, as it stands in the file. */
    String rowText() {
        return new String(chunk.bytes(), rowStart, rowEnd - rowStart, StandardCharsets.UTF_8).stripTrailing();
    }

    int cellCount() {
        return cellCount;
    }

    Cell<C> cell(int index) {
        return cells.get(index);
    }

    void skipRow() {
        rowEnd = RowBounds.endOfRow(
                chunk.bytes(), rowStart, chunk.length(), chunk.origin().isInArray(), true);
    }

    /** After a fault, the row has been skipped. */
    void readRow() throws Fault {
        row++;
        cellCount = 0;
        if (chunk.bytes()[rowStart] != '{') {
            skipRow();
            throw new Fault(
                    rowStart,
                    ErrorCode.BAD_FILE_FORMAT,
                    "expected an object",
                    "Each row is an object, as in {\"a\": 1}.");
        }
        if (isValidUtf8 && readPlainRow()) {
            return;
        }
        if (!isValidUtf8 && !chunk.origin().isCutShort()) {
            checkEncoding();
        }
        if (tokens == null) {
            tokens = factory.open(chunk);
        }
        Tokens parser = tokens;
        try {
            parser.seek(rowStart);
            parser.nextToken();
            readObject(parser, root);
            rowEnd = parser.offset();
        } catch (IOException e) {
            throw abandon(parser.fault(e));
        } catch (Fault fault) {
            throw abandon(fault);
        }
    }

    /**
     * Reads a row that has the keys of the one before it and only {@link PlainTokens}, as most rows of a log do. Any
     * other row, and so every fault, is left to Jackson.
     */
    private boolean readPlainRow() {
        int misses = rowsSincePlain++;
        if (misses >= PLAIN_TRIES && misses % PLAIN_TRIES != 0) {
            return false;
        }
        int end;
        try {
            end = readPlainObject(chunk.bytes(), rowStart, chunk.length(), root);
        } catch (Fault _) {
            end = PlainTokens.OTHER;
        }
        if (end == PlainTokens.OTHER) {
            row++;
            cellCount = 0;
            return false;
        }
        rowsSincePlain = 0;
        rowEnd = end;
        return true;
    }

    /** Returns where the object ends. One space may follow a colon or a comma. */
    private int readPlainObject(byte[] bytes, int start, int end, Key<C> parent) throws Fault {
        int at = start;
        for (Key<C> key = parent.firstChild; key != null; key = key.next) {
            at = PlainTokens.afterText(bytes, bytes[at + 1] == ' ' ? at + 2 : at + 1, end, key.lead);
            if (at == PlainTokens.OTHER) {
                break;
            }
            at = readPlainValue(bytes, bytes[at] == ' ' ? at + 1 : at, end, key);
            if (at == PlainTokens.OTHER || at >= end) {
                break;
            }
            if (bytes[at] != ',') {
                return bytes[at] == '}' ? at + 1 : PlainTokens.OTHER;
            }
        }
        return PlainTokens.OTHER;
    }

    private int readPlainValue(byte[] bytes, int at, int end, Key<C> key) throws Fault {
        byte first = bytes[at];
        Cell.Kind kind;
        int after;
        if (first == '"') {
            kind = Cell.Kind.STRING;
            after = PlainTokens.afterString(bytes, at, end);
        } else if (first <= '9') {
            kind = Cell.Kind.INTEGER;
            after = PlainTokens.afterInteger(bytes, at, end);
            if (after != PlainTokens.OTHER && bytes[after] == '.') {
                kind = Cell.Kind.FRACTION;
                after = PlainTokens.afterDigits(bytes, after + 1, end);
            }
        } else if (first == '{') {
            return key.keepsObjects ? PlainTokens.OTHER : readPlainObject(bytes, at, end, key);
        } else {
            kind = first == 'n' ? Cell.Kind.NULL : Cell.Kind.BOOLEAN;
            after = PlainTokens.afterText(bytes, at, end, first == 'n' ? NULL : first == 't' ? TRUE : FALSE);
        }
        if (after == PlainTokens.OTHER || after - at > Limits.FIELD_BYTES) {
            return PlainTokens.OTHER;
        }
        int quotes = first == '"' ? 1 : 0;
        add(key, kind, at, at + quotes, after - at - 2 * quotes);
        return after;
    }

    /** Jackson lets overlong forms and encoded surrogates pass. */
    private void checkEncoding() throws Fault {
        skipRow();
        byte[] text = Arrays.copyOfRange(chunk.bytes(), rowStart, rowEnd + Bytes.PADDING);
        int validEnd = rowStart + Bytes.endOfValidUtf8(text, rowEnd - rowStart);
        if (validEnd < rowEnd) {
            throw new Fault(
                    validEnd, ErrorCode.INVALID_ENCODING, "the text is not valid UTF-8", "Save the file as UTF-8.");
        }
    }

    /** What the parser met beyond the row's end depends on the cut, and is not the cause. */
    private Fault abandon(Fault fault) {
        dropTokens();
        skipRow();
        if (fault.offset() < rowEnd) {
            return fault;
        }
        return chunk.origin().isCutShort()
                ? new Fault(rowStart, null, Limits.row())
                : new Fault(
                        rowStart, ErrorCode.BAD_FILE_FORMAT, "the object is not closed", "It may have been cut short.");
    }

    private void dropTokens() {
        try {
            if (tokens != null) {
                tokens.close();
            }
            tokens = null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns whether the object has a key. */
    private boolean readObject(Tokens parser, Key<C> parent) throws IOException, Fault {
        Key<C> previous = null;
        while (true) {
            Key<C> key = previous == null ? parent.firstChild : previous.next;
            if (key == null || !parser.nextFieldName(key.spelling)) {
                if ((key == null ? parser.nextToken() : parser.currentToken()) != JsonToken.FIELD_NAME) {
                    return previous != null;
                }
                key = findKey(parser, parent, previous);
            }
            readValue(parser, key);
            previous = key;
        }
    }

    private Key<C> findKey(Tokens parser, Key<C> parent, @Nullable Key<C> previous) throws IOException, Fault {
        Key<C> key = parent.children.get(parser.currentName());
        if (key == null) {
            key = parent.addChild(parser.currentName(), parser.offset() - 1, options);
            keyCount++;
        }
        if (previous == null) {
            parent.firstChild = key;
        } else {
            previous.next = key;
        }
        return key;
    }

    private void readValue(Tokens parser, Key<C> key) throws IOException, Fault {
        JsonToken token = parser.nextToken();
        int at = parser.offset();
        if (token == JsonToken.VALUE_STRING) {
            parser.skipString();
            addString(key, at, parser.offset() - 1);
        } else if (token == JsonToken.START_OBJECT && !key.keepsObjects) {
            if (!readObject(parser, key)) {
                add(key, Cell.Kind.NULL, at - 1, at, 0);
            }
        } else if (token.isStructStart()) {
            parser.skipChildren();
            int target = reserve(key, at - 1, parser.offset());
            addRewritten(
                    key,
                    Cell.Kind.JSON,
                    at - 1,
                    target,
                    Strings.compact(chunk.bytes(), at - 1, parser.offset(), target));
        } else {
            Cell.Kind kind = token == JsonToken.VALUE_NUMBER_INT
                    ? Cell.Kind.INTEGER
                    : token == JsonToken.VALUE_NUMBER_FLOAT
                            ? Cell.Kind.FRACTION
                            : token == JsonToken.VALUE_NULL ? Cell.Kind.NULL : Cell.Kind.BOOLEAN;
            int length = parser.getTextLength();
            add(key, kind, at - length, at - length, length);
        }
    }

    private void addString(Key<C> key, int from, int to) throws Fault {
        if (to - from <= Limits.FIELD_BYTES && Bytes.indexOf(chunk.bytes(), from, to, (byte) '\\') == to) {
            add(key, Cell.Kind.STRING, from - 1, from, to - from);
        } else {
            int target = reserve(key, from, to);
            addRewritten(key, Cell.Kind.STRING, from - 1, target, Strings.unescape(chunk.bytes(), from, to, target));
        }
    }

    private int reserve(Key<C> key, int from, int to) throws Fault {
        if (to - from > Limits.FIELD_BYTES) {
            throw new Fault(from, key.path, Limits.field());
        }
        return chunk.reserve(to - from);
    }

    private void addRewritten(Key<C> key, Cell.Kind kind, int offset, int from, int to) throws Fault {
        chunk.commit(to);
        add(key, kind, offset, from, to - from);
    }

    private void add(Key<C> key, Cell.Kind kind, int offset, int start, int length) throws Fault {
        Key.Slot<C> slot = key.slot == null ? findSlot(key) : key.slot;
        if (slot.row != row) {
            if (cellCount == cells.size()) {
                if (cellCount == Limits.COLUMNS) {
                    throw new Fault(offset, key.path, Limits.columns());
                }
                cells.add(new Cell<>(key, slot.column));
            }
            slot.row = row;
            slot.cell = cellCount++;
        } else if (kind == Cell.Kind.NULL || !givesWay(cells.get(slot.cell), key, offset, start, length)) {
            return;
        }
        Cell<C> cell = cells.get(slot.cell);
        if (cell.key != key) {
            cell.key = key;
            cell.column = slot.column;
        }
        cell.kind = kind;
        cell.offset = offset;
        cell.start = start;
        cell.length = length;
    }

    private Key.Slot<C> findSlot(Key<C> key) {
        Key.Slot<C> slot = slots.computeIfAbsent(Names.fold(key.path), name -> new Key.Slot<>(columns.apply(name)));
        key.slot = slot;
        return slot;
    }

    /** Whether a second value for a column takes the place of the first. */
    private boolean givesWay(Cell<C> first, Key<C> key, int offset, int start, int length) throws Fault {
        if (first.kind == Cell.Kind.NULL || options.duplicates() == JsonOptions.Duplicates.LAST) {
            return true;
        }
        byte[] bytes = chunk.bytes();
        if (options.duplicates() == JsonOptions.Duplicates.FIRST
                || Arrays.equals(bytes, first.start, first.start + first.length, bytes, start, start + length)) {
            return false;
        }
        String message = "the row already has another value for column " + ValueText.quote(first.key.path);
        String hint = "Names match whatever their case. To keep one value, use duplicate_keys => 'first' or 'last'.";
        throw new Fault(offset, key.path, new LocustException(ErrorCode.DUPLICATE_COLUMN, message).withHint(hint));
    }
}
