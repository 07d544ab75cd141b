package dev.locust.column;

import dev.locust.type.Range;
import dev.locust.type.Type;

/** The part of {@link Column} that the header answers. */
abstract class AbstractColumn {
    private final Header header;
    private final Range range;

    AbstractColumn(Header header) {
        this.header = header;
        this.range = new Range(
                header.keys().min(), header.keys().max(), header.nulls().count() > 0);
    }

    final Header header() {
        return header;
    }

    public final Type type() {
        return header.type();
    }

    public final int rowCount() {
        return header.rowCount();
    }

    public final int nullCount() {
        return header.nulls().count();
    }

    public final Range range() {
        return range;
    }

    public final boolean ascends() {
        return type().form() == Type.Form.LONG
                && !range.nullable()
                && (header.keys().ascend() || range.min() == range.max());
    }

    public final Range zoneRange(int zone) {
        Zones keys = header.keys();
        return new Range(keys.mins()[zone], keys.maxes()[zone], header.nulls().anyInZone(zone));
    }

    public final boolean readNulls(int block, long[] words) {
        return header.nulls().readBlock(block, words);
    }

    public final long sizeBytes() {
        return header.sizeBytes();
    }
}
