package dev.locust.bench.data;

/** Takes rows, a value at a time in column order. */
public interface RowSink {
    /** An integer, the hundredths of money, or the days or microseconds since 1970 of a date or a timestamp. */
    void add(long value);

    void add(double value);

    void add(String value);

    void addNull();

    void endRow();
}
