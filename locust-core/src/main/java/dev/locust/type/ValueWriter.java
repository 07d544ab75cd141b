package dev.locust.type;

/**
 * Writes values in their canonical text, for one thread, without allocating. Each method needs {@link #MAX_BYTES} of
 * room from the given place, and returns the place after the text.
 */
public final class ValueWriter {
    public static final int MAX_BYTES = 96;

    private static final int MIN_PLAIN_EXPONENT = -4;
    private static final int MAX_PLAIN_EXPONENT = 14;

    private final Int128 wide = new Int128();
    private final StringBuilder javaText = new StringBuilder();
    private final boolean showsPlus;

    public ValueWriter() {
        this(true);
    }

    private ValueWriter(boolean showsPlus) {
        this.showsPlus = showsPlus;
    }

    /** Leaves out the plus in an interval such as {@code -1 days +02:00:00}, which DuckDB does not read. */
    public static ValueWriter forFiles() {
        return new ValueWriter(false);
    }

    /** Writes a value of any type whose form is LONG. */
    public int write(Type type, long value, byte[] out, int at) {
        return switch (type.kind()) {
            case BOOLEAN -> writeAscii(value == 0 ? "false" : "true", out, at);
            case BIGINT, DECIMAL -> writeDecimal(value >> 63, value, type.scale(), out, at);
            case DATE -> writeDate(value, out, at);
            case TIMESTAMP -> writeTimestamp(value, 6, out, at);
            case TIMESTAMP_NANOS -> writeTimestamp(value, 9, out, at);
            case NULL, DOUBLE, TEXT, INTERVAL -> throw new IllegalArgumentException(type + " is not held in a long");
        };
    }

    /** Writes a value of either type whose form is WIDE. */
    public int write(Type type, long high, long low, byte[] out, int at) {
        return type.kind() == Type.Kind.INTERVAL
                ? IntervalText.write(high, low, showsPlus, out, at)
                : writeDecimal(high, low, type.scale(), out, at);
    }

    public int writeDecimal(long high, long low, int scale, byte[] out, int start) {
        int at = high < 0 ? writeAscii("-", out, start) : start;
        wide.set(high, low);
        if (wide.fitsPrecision(Type.MAX_LONG_PRECISION)) {
            at = writeDigits(Math.abs(low), scale + 1, out, at);
        } else {
            int step = Type.MAX_LONG_PRECISION;
            long last = wide.takeDigits(step);
            long middle = wide.takeDigits(step);
            if (wide.isZero()) {
                at = writeDigits(middle, scale + 1 - step, out, at);
            } else {
                at = writeDigits(middle, step, out, writeDigits(wide.low(), scale + 1 - 2 * step, out, at));
            }
            at = writeDigits(last, step, out, at);
        }
        return insertPoint(scale, out, at);
    }

    /** The shortest text that reads back as the same double, laid out as PostgreSQL does. */
    public int writeDouble(double value, byte[] out, int start) {
        if (!Double.isFinite(value)) {
            return writeAscii(Double.isNaN(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity", out, start);
        }
        int at = Double.doubleToRawLongBits(value) < 0 ? writeAscii("-", out, start) : start;
        if (value == 0) {
            return writeAscii("0", out, at);
        }
        javaText.setLength(0);
        javaText.append(Math.abs(value));
        int point = javaText.indexOf(".");
        int mark = javaText.indexOf("E");
        int digitsEnd = mark < 0 ? javaText.length() : mark;
        long digits = 0;
        for (int i = 0; i < digitsEnd; i++) {
            digits = i == point ? digits : digits * 10 + javaText.charAt(i) - '0';
        }
        int exponent =
                (mark < 0 ? 0 : Integer.parseInt(javaText, mark + 1, javaText.length(), 10)) - (digitsEnd - point - 1);
        if (Math.abs(value) < Double.MIN_NORMAL && digits < 100) {
            // Java gives two digits even where one reads back, which only the very smallest doubles show.
            long rounded = (digits + 5) / 10 * 10;
            digits = Double.parseDouble(rounded + "e" + exponent) == Math.abs(value) ? rounded : digits;
        }
        for (; digits % 10 == 0; digits /= 10) {
            exponent++;
        }
        return layOut(digits, exponent, out, at);
    }

    private static int layOut(long digits, int exponent, byte[] out, int start) {
        int fractionDigits = digitCount(digits) - 1;
        int leading = exponent + fractionDigits;
        if (leading < MIN_PLAIN_EXPONENT || leading > MAX_PLAIN_EXPONENT) {
            int at = insertPoint(fractionDigits, out, writeDigits(digits, 1, out, start));
            return writeDigits(Math.abs(leading), 2, out, writeAscii(leading < 0 ? "e-" : "e+", out, at));
        }
        return exponent >= 0
                ? writeDigits(digits * Type.powerOfTen(exponent), 1, out, start)
                : insertPoint(-exponent, out, writeDigits(digits, 1 - exponent, out, start));
    }

    private static int writeDate(long day, byte[] out, int start) {
        int at = writeDigits(Dates.year(day), 4, out, start);
        at = writeDigits(Dates.month(day), 2, out, writeAscii("-", out, at));
        return writeDigits(Dates.dayOfMonth(day), 2, out, writeAscii("-", out, at));
    }

    private static int writeTimestamp(long ticks, int fractionDigits, byte[] out, int start) {
        long perDay = Dates.SECONDS_PER_DAY * Type.powerOfTen(fractionDigits);
        int at = writeAscii(" ", out, writeDate(Math.floorDiv(ticks, perDay), out, start));
        long ofDay = Math.floorMod(ticks, perDay);
        long perSecond = Type.powerOfTen(fractionDigits);
        return writeClock(ofDay / perSecond, ofDay % perSecond, fractionDigits, out, at);
    }

    /** Hours, minutes and seconds, with a fraction only where there is one. */
    static int writeClock(long seconds, long fraction, int fractionDigits, byte[] out, int start) {
        int at = writeDigits(seconds / 3600, 2, out, start);
        at = writeDigits(seconds / 60 % 60, 2, out, writeAscii(":", out, at));
        at = writeDigits(seconds % 60, 2, out, writeAscii(":", out, at));
        if (fraction != 0) {
            at = writeDigits(fraction, fractionDigits, out, writeAscii(".", out, at));
            while (out[at - 1] == '0') {
                at--;
            }
        }
        return at;
    }

    /** Writes a number that is not negative, with zeros in front up to the width. */
    static int writeDigits(long value, int width, byte[] out, int at) {
        int end = at + Math.max(width, digitCount(value));
        long rest = value;
        for (int i = end - 1; i >= at; i--, rest /= 10) {
            out[i] = (byte) ('0' + rest % 10);
        }
        return end;
    }

    static int writeAscii(String text, byte[] out, int at) {
        for (int i = 0; i < text.length(); i++) {
            out[at + i] = (byte) text.charAt(i);
        }
        return at + text.length();
    }

    private static int insertPoint(int fractionDigits, byte[] out, int end) {
        if (fractionDigits == 0) {
            return end;
        }
        System.arraycopy(out, end - fractionDigits, out, end - fractionDigits + 1, fractionDigits);
        out[end - fractionDigits] = '.';
        return end + 1;
    }

    private static int digitCount(long value) {
        int count = 1;
        while (count <= Type.MAX_LONG_PRECISION && value >= Type.powerOfTen(count)) {
            count++;
        }
        return count;
    }
}
