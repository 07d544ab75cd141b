package dev.locust.column;

/** Whole numbers as {@code base + step * code}, with the greatest step that they have in common, ready to be written. */
record SteppedNumbers(long base, long step, Zones codeZones, PackedNumbers.Writer writer) {
    /** The stored form. Here a code may be any long. */
    record Stored(long base, long step, PackedNumbers codes) {
        void read(int block, int[] scratch, long[] out) {
            codes.readLongs(block, scratch, out);
            for (int i = 0; i < Column.BLOCK_ROWS; i++) {
                out[i] = base + step * out[i];
            }
        }
    }

    static SteppedNumbers of(long[] numbers, Rows rows, Zones zones) {
        long min = zones.min();
        boolean spanOverflows = zones.max() - min < 0;
        long base = spanOverflows ? 0 : min;
        long step = spanOverflows ? 1 : commonStep(numbers, rows, min);
        long[] codes = new long[rows.count()];
        for (int row = 0; row < codes.length; row++) {
            codes[row] = numbers[row] - base;
        }
        for (int row = 0; row < codes.length && step > 1; row++) {
            codes[row] /= step;
        }
        Zones codeZones = zones.map(number -> (number - base) / step);
        PackedNumbers.Writer writer = new PackedNumbers.Writer(codes, rows, codeZones.min(), codeZones.max());
        return new SteppedNumbers(base, step, codeZones, writer);
    }

    private static long commonStep(long[] numbers, Rows rows, long min) {
        long step = 0;
        for (int row = 0; row < rows.count() && step != 1; row++) {
            long distance = numbers[row] - min;
            if (!rows.isNull(row) && (step == 0 || distance % step != 0)) {
                step = greatestCommonDivisor(distance, step);
            }
        }
        return Math.max(1, step);
    }

    private static long greatestCommonDivisor(long first, long second) {
        return second == 0 ? first : greatestCommonDivisor(second, first % second);
    }

    static Stored read(ByteSource in, int rowCount) {
        return new Stored(in.getLong(), in.getLong(), PackedNumbers.read(in, rowCount));
    }

    /** Whether the codes are those of a dictionary. */
    boolean hasNarrowCodes() {
        return codeZones.min() == 0 && codeZones.max() <= CodedColumn.MAX_CODE;
    }

    void write(ByteSink out) {
        out.putLong(base);
        out.putLong(step);
        writer.write(out);
    }
}
