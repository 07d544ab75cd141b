package dev.locust.column;

import dev.locust.batch.Dictionary;
import dev.locust.batch.Vector;
import dev.locust.column.Header.Body;
import dev.locust.type.Type;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.Supplier;

/** A column of codes into an ordered dictionary, which is a list or a formula. Queries can work on the codes alone. */
public final class CodedColumn extends AbstractColumn implements Column {
    static final int MAX_CODE = Integer.MAX_VALUE - 1;

    private final String encoding;
    private final Zones codeZones;
    private final CodeReader codes;
    private final Supplier<Dictionary> dictionary;
    private final long dictionaryBytes;

    CodedColumn(
            Header header,
            String encoding,
            Zones codeZones,
            CodeReader codes,
            Supplier<Dictionary> dictionary,
            long dictionaryBytes) {
        super(header);
        this.encoding = encoding;
        this.codeZones = codeZones;
        this.codes = codes;
        this.dictionary = dictionary;
        this.dictionaryBytes = dictionaryBytes;
    }

    /** Stores codes that stand for the values at {@code entryRows}, which are in strictly ascending order. */
    static ByteSink writeListed(Type type, Vector values, int[] entryRows, long[] codes, Rows rows) {
        Zones codeZones = Zones.of(codes, rows);
        Zones keys = codeZones.map(code -> values.orderKey(entryRows[(int) code]));
        ByteSink out = Header.start(Body.LISTED_CODES, type, rows, keys);
        codeZones.write(out);
        new PackedNumbers.Writer(codes, rows, 0, entryRows.length - 1).write(out);
        Entries.write(values, entryRows, out);
        return out;
    }

    /** Stores codes that stand for whole numbers, which for doubles are units of {@code 10^-exponent}. */
    static ByteSink writeFormula(Type type, Rows rows, Zones keys, SteppedNumbers numbers, int exponent) {
        Body body = type.form() == Type.Form.DOUBLE ? Body.SCALED_CODES : Body.LINEAR_CODES;
        ByteSink out = Header.start(body, type, rows, keys);
        numbers.codeZones().write(out);
        numbers.write(out);
        out.putByte(exponent);
        return out;
    }

    static CodedColumn read(Header header, ByteSource in) {
        int rowCount = header.rowCount();
        Zones codeZones = Zones.read(in, rowCount);
        int maxCode = (int) Objects.checkIndex(codeZones.max(), MAX_CODE + 1L);
        if (header.body() == Body.LISTED_CODES) {
            PackedNumbers codes = PackedNumbers.read(in, rowCount);
            MemorySegment entries = in.rest();
            Objects.checkIndex(maxCode, entries.byteSize() / Integer.BYTES);
            return new CodedColumn(
                    header,
                    codes.describeAs("dictionary"),
                    codeZones,
                    codes,
                    () -> new Dictionary.Listed(Entries.read(header.type(), entries, maxCode + 1), maxCode, true),
                    entries.byteSize() + Integer.BYTES * (maxCode + 1L));
        }
        SteppedNumbers.Stored numbers = SteppedNumbers.read(in, rowCount);
        Dictionary.Linear units = new Dictionary.Linear(numbers.base(), numbers.step(), maxCode);
        double divisor = (double) Type.powerOfTen(in.getByte());
        Dictionary formula = header.body() == Body.SCALED_CODES ? new Dictionary.Scaled(units, divisor) : units;
        String encoding = header.body() == Body.SCALED_CODES
                ? numbers.codes().describeAs("scaled")
                : numbers.codes().describe();
        return new CodedColumn(header, encoding, codeZones, numbers.codes(), () -> formula, 0);
    }

    Zones codeZones() {
        return codeZones;
    }

    CodeReader codes() {
        return codes;
    }

    /** Strictly ordered and free of NULL. Each call copies a listed dictionary to the heap. */
    public Dictionary dictionary() {
        return dictionary.get();
    }

    /** About what each call of {@link #dictionary} copies to the heap: nothing, if it is a formula. */
    public long dictionaryBytes() {
        return dictionaryBytes;
    }

    /** Fills all 1024 places with valid codes. Those of NULL rows, and past the last row, mean nothing. */
    public void readCodes(int block, int[] out) {
        codes.readInts(block, out);
    }

    /** Reads at least the listed rows' codes. For a few rows, this touches far less memory than unpacking the block. */
    public void readCodes(int block, int[] rows, int count, int[] out) {
        codes.readInts(block, rows, count, out);
    }

    /** Above {@link #zoneMaxCode} if the zone has only NULLs. */
    public int zoneMinCode(int zone) {
        return (int) Math.min(codeZones.mins()[zone], Integer.MAX_VALUE);
    }

    public int zoneMaxCode(int zone) {
        return (int) Math.max(codeZones.maxes()[zone], -1);
    }

    /** Whether each row's code is one stored bit. */
    public boolean isOneBit() {
        return codes instanceof PackedNumbers packed && packed.isOneBit();
    }

    /** The block's rows whose code is 1, which that of a NULL never is. Only if {@link #isOneBit}. */
    public int countOnes(int block) {
        return ((PackedNumbers) codes).countOnes(block);
    }

    @Override
    public String encoding() {
        return encoding;
    }

    /** That of its {@link #dictionary}, which need not be copied for this. */
    public int maxCode() {
        return (int) codeZones.max();
    }
}
