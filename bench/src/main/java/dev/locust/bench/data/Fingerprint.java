package dev.locust.bench.data;

import java.util.HexFormat;

/** A hash of a dataset's columns and of all its rows, so that any change to a generator makes saved copies stale. */
public final class Fingerprint implements RowSink {
    private long hash;

    private Fingerprint(GeneratedTable table) {
        add(table.table() + table.columns());
    }

    public static String of(GeneratedTable table) {
        Fingerprint fingerprint = new Fingerprint(table);
        table.writeTo(fingerprint);
        return HexFormat.of().toHexDigits(fingerprint.hash);
    }

    /** For a table whose rows cannot change. */
    static String ofColumns(GeneratedTable table) {
        return HexFormat.of().toHexDigits(new Fingerprint(table).hash);
    }

    @Override
    public void add(long value) {
        hash = (Long.rotateLeft(hash, 23) ^ value) * 0x9E3779B97F4A7C15L;
    }

    @Override
    public void add(double value) {
        add(Double.doubleToLongBits(value));
    }

    @Override
    public void add(String value) {
        add((long) value.hashCode());
    }

    @Override
    public void addNull() {
        add(Long.MIN_VALUE);
    }

    @Override
    public void endRow() {}
}
