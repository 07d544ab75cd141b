package dev.locust.column;

import dev.locust.batch.Dictionary;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.type.Type;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shows a stored column as one of a wider type. It stays coded where converting its dictionary is enough. */
final class WidenedColumns {
    /** Spelled entries are sorted anew for each query, so beyond this many it is the rows that are spelled. */
    private static final int MAX_SPELLED_ENTRIES = 1 << 12;

    private static final int SPELLED_ENTRY_BYTES = 48;

    private WidenedColumns() {}

    /** The column has a value, and all its values convert with no loss. */
    static Column of(Column stored, Type type) {
        Widening widening = new Widening(stored.type(), type);
        Header header = widen(((AbstractColumn) stored).header(), widening);
        String encoding = stored.encoding() + ", from " + stored.type();
        Column encoded = switch (stored) {
            case ConstantColumn constant -> constant(header, widening.convert(constant.entries(), 1), encoding);
            case CodedColumn coded when widening.keepsOrder() -> sameCodes(header, coded, widening, encoding);
            case CodedColumn coded
            when coded.codeZones().max() < MAX_SPELLED_ENTRIES -> spelled(header, coded, widening, encoding);
            case CodedColumn _, PlainColumn _ -> null;
        };
        return encoded != null ? encoded : new PlainColumn(header, encoding, () -> newReader(stored, widening));
    }

    /** The order of numbers says nothing about that of their text, so zones then only tell where there are values. */
    private static Header widen(Header stored, Widening widening) {
        Zones keys = widening.keepsOrder()
                ? stored.keys().map(widening::orderKey)
                : stored.keys().spanning(Long.MIN_VALUE, Long.MAX_VALUE);
        return stored.as(widening.to(), keys);
    }

    private static Column constant(Header header, Vector entry, String encoding) {
        long key = entry.orderKey(0);
        return new ConstantColumn(header.as(header.type(), header.keys().spanning(key, key)), encoding, () -> entry);
    }

    private static @Nullable Column sameCodes(Header header, CodedColumn stored, Widening widening, String encoding) {
        if (stored.dictionaryBytes() == 0) {
            Dictionary formula = widening.formula((Dictionary.Linear) stored.dictionary());
            return formula == null
                    ? null
                    : new CodedColumn(header, encoding, stored.codeZones(), stored.codes(), () -> formula, 0);
        }
        int maxCode = (int) stored.codeZones().max();
        Supplier<Dictionary> entries = () -> new Dictionary.Listed(convertEntries(stored, widening), maxCode, true);
        return new CodedColumn(
                header, encoding, stored.codeZones(), stored.codes(), entries, 2 * stored.dictionaryBytes());
    }

    private static Vector convertEntries(CodedColumn stored, Widening widening) {
        Dictionary dictionary = stored.dictionary();
        return widening.convert(dictionary.entries(stored.type()), dictionary.maxCode() + 1);
    }

    /** Text has another order, so the entries are sorted again and the codes renumbered as they are read. */
    private static Column spelled(Header header, CodedColumn stored, Widening widening, String encoding) {
        int count = (int) stored.codeZones().max() + 1;
        TextVector texts = (TextVector) convertEntries(stored, widening);
        Distinct distinct = Objects.requireNonNull(Distinct.ofText(texts, Rows.withoutNulls(count), count));
        distinct.sort(texts);
        int maxCode = distinct.count() - 1;
        TextVector sorted = new TextVector(distinct.count());
        sorted.gather(texts, distinct.entryRows(), distinct.count(), 0);
        long[] ranks = distinct.codes();
        CodeReader codes = (block, out) -> {
            stored.readCodes(block, out);
            for (int row = 0; row < Column.BLOCK_ROWS; row++) {
                out[row] = (int) ranks[out[row]];
            }
        };
        Dictionary dictionary = new Dictionary.Listed(sorted, maxCode, true);
        return new CodedColumn(
                header.as(Type.TEXT, header.keys().spanning(sorted.orderKey(0), sorted.orderKey(maxCode))),
                encoding,
                stored.codeZones().spanning(0, maxCode),
                codes,
                () -> dictionary,
                (long) SPELLED_ENTRY_BYTES * count);
    }

    private static BlockReader newReader(Column stored, Widening widening) {
        BlockReader reader = Columns.newReader(stored);
        Vector values = Vector.of(stored.type(), Column.BLOCK_ROWS);
        return (block, out) -> {
            Columns.readBlock(stored, reader, block, values);
            widening.convert(values, Column.rowsInBlock(stored.rowCount(), block), out);
        };
    }
}
