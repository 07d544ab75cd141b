package dev.locust.column;

import dev.locust.batch.Vector;
import dev.locust.type.Type;
import java.lang.foreign.MemorySegment;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A column whose rows all have one value, or are all NULL. */
public final class ConstantColumn extends AbstractColumn implements Column {
    private final String encoding;
    private final Supplier<Vector> entry;

    ConstantColumn(Header header, MemorySegment entry) {
        this(header, header.nulls().count() > 0 ? "all NULL" : "constant", () -> Entries.read(header.type(), entry, 1));
    }

    ConstantColumn(Header header, String encoding, Supplier<Vector> entry) {
        super(header);
        this.encoding = encoding;
        this.entry = entry;
    }

    /** Stores the vector's first row. */
    static ByteSink write(Type type, Vector values, Rows rows) {
        if (rows.nullCount() > 0) {
            Zones none = Zones.filled(rows.count(), Long.MAX_VALUE, Long.MIN_VALUE);
            return Header.start(Header.Body.CONSTANT, type, rows, none);
        }
        long key = values.orderKey(0);
        ByteSink out = Header.start(Header.Body.CONSTANT, type, rows, Zones.filled(rows.count(), key, key));
        Entries.write(values, new int[] {0}, out);
        return out;
    }

    /** Every row's value, in its stored form. */
    public @Nullable Object value() {
        return nullCount() > 0 ? null : entries().get(0);
    }

    /** The value, which must not be NULL, as a vector of one row. */
    Vector entries() {
        return entry.get();
    }

    @Override
    public String encoding() {
        return encoding;
    }
}
