package dev.locust.format.parquet;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.format.Bytes;
import dev.locust.runtime.MemoryAccount;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.SchemaElement;

/**
 * Undoes every encoding but the dictionary's. Booleans and numbers come as longs, with 32-bit ones sign-extended and
 * floating-point ones as their bits. All else comes as stretches of padded bytes, in a text vector.
 */
final class PageValues {
    private static final int INT96_BYTES = 12;
    private static final int MAX_DELTA_BLOCK = 1 << 20;

    private PageValues() {}

    interface Reader {
        /** The next values, in one of the scratch vectors. */
        Vector read(int count, Scratch scratch);
    }

    /** There are at most {@code maxCount} values. The account lasts as long as the page. */
    static Reader open(Encoding encoding, SchemaElement column, PageBytes in, int maxCount, MemoryAccount memory) {
        Reader reader = switch (encoding) {
            case PLAIN -> plain(column, in);
            case RLE -> isBoolean(column) ? booleanRuns(in) : null;
            case BYTE_STREAM_SPLIT -> width(column) > 0 ? plain(column, joinStreams(in, width(column), memory)) : null;
            case DELTA_BINARY_PACKED -> isNumber(column) ? deltaNumbers(width(column), in, maxCount, memory) : null;
            case DELTA_LENGTH_BYTE_ARRAY -> width(column) < 0 ? deltaLengths(in, maxCount, memory) : null;
            case DELTA_BYTE_ARRAY ->
                isNumber(column) || isBoolean(column) ? null : new SharedPrefixes(width(column), in, maxCount, memory);
            default -> throw ParquetFile.unsupported("the encoding " + encoding);
        };
        if (reader == null) {
            throw Damage.of("a page's encoding does not suit its type");
        }
        return reader;
    }

    /** The bytes of a plain value: 0 for a boolean, and negative where each value has its own length. */
    static int width(SchemaElement column) {
        return switch (column.type) {
            case BOOLEAN -> 0;
            case INT32, FLOAT -> Integer.BYTES;
            case INT64, DOUBLE -> Long.BYTES;
            case INT96 -> INT96_BYTES;
            case FIXED_LEN_BYTE_ARRAY -> column.type_length;
            case BYTE_ARRAY -> -1;
        };
    }

    private static boolean isBoolean(SchemaElement column) {
        return width(column) == 0;
    }

    private static boolean isNumber(SchemaElement column) {
        return switch (column.type) {
            case INT32, INT64, FLOAT, DOUBLE -> true;
            case BOOLEAN, INT96, FIXED_LEN_BYTE_ARRAY, BYTE_ARRAY -> false;
        };
    }

    static Reader plain(SchemaElement column, PageBytes in) {
        int width = width(column);
        if (isBoolean(column)) {
            return new Bits(in);
        }
        if (isNumber(column)) {
            return (count, scratch) -> numbers(in, width, count, scratch.longs(count));
        }
        return (count, scratch) -> {
            TextVector out = scratch.stretches(count);
            out.borrow(in.array());
            for (int i = 0; i < count; i++) {
                int length = width < 0 ? in.readInt() : width;
                out.point(i, in.take(length), length);
            }
            return out;
        };
    }

    private static Vector numbers(PageBytes in, int width, int count, LongVector out) {
        byte[] bytes = in.array();
        int start = in.take((long) count * width);
        long[] values = out.values();
        if (width == Long.BYTES) {
            for (int i = 0; i < count; i++) {
                values[i] = Bytes.word(bytes, start + i * Long.BYTES);
            }
        } else {
            for (int i = 0; i < count; i++) {
                values[i] = (int) Bytes.word(bytes, start + i * Integer.BYTES);
            }
        }
        return out;
    }

    private static Reader booleanRuns(PageBytes in) {
        Runs runs = new Runs(in.split(in.readInt()), 1);
        return (count, scratch) -> {
            int[] bits = scratch.codes(count);
            runs.read(bits, count);
            LongVector out = scratch.longs(count);
            for (int i = 0; i < count; i++) {
                out.values()[i] = bits[i] & 1;
            }
            return out;
        };
    }

    private static PageBytes joinStreams(PageBytes in, int width, MemoryAccount memory) {
        int length = in.remaining();
        Damage.unless(length % width == 0, "a page's streams differ in length");
        byte[] joined = memory.grow(new byte[0], length + Bytes.PADDING);
        int from = in.take(length);
        for (int stream = 0; stream < Math.min(width, length); stream++) {
            for (int to = stream; to < length; to += width) {
                joined[to] = in.array()[from++];
            }
        }
        return new PageBytes(joined, 0, length);
    }

    private static Reader deltaNumbers(int width, PageBytes in, int maxCount, MemoryAccount memory) {
        DeltaBinaryPackingValuesReader deltas = deltas(in, maxCount, memory);
        return (count, scratch) -> {
            LongVector out = scratch.longs(count);
            for (int i = 0; i < count; i++) {
                out.values()[i] = width == Long.BYTES ? deltas.readLong() : deltas.readInteger();
            }
            return out;
        };
    }

    private static Reader deltaLengths(PageBytes in, int maxCount, MemoryAccount memory) {
        DeltaBinaryPackingValuesReader lengths = deltas(in, maxCount, memory);
        return (count, scratch) -> {
            TextVector out = scratch.stretches(count);
            out.borrow(in.array());
            for (int i = 0; i < count; i++) {
                int length = lengths.readInteger();
                out.point(i, in.take(length), length);
            }
            return out;
        };
    }

    /** The library decodes them all at once, into as much room as their header asks for. */
    private static DeltaBinaryPackingValuesReader deltas(PageBytes in, int maxCount, MemoryAccount memory) {
        PageBytes header = new PageBytes(in.array(), in.position(), in.position() + in.remaining());
        long block = header.readVarying();
        long miniBlocks = header.readVarying();
        long count = header.readVarying();
        Damage.unless(
                miniBlocks > 0 && miniBlocks <= block && block <= MAX_DELTA_BLOCK && count >= 0 && count <= maxCount,
                "a page's sizes are impossible");
        memory.charge((count + block) * Long.BYTES);
        DeltaBinaryPackingValuesReader reader = new DeltaBinaryPackingValuesReader();
        ByteBufferInputStream stream =
                ByteBufferInputStream.wrap(ByteBuffer.wrap(in.array(), in.position(), in.remaining()));
        try {
            reader.initFromPage((int) count, stream);
            in.take(stream.position());
        } catch (IOException _) {
            throw Damage.of("a page ends before its values do");
        }
        return reader;
    }

    private static final class Bits implements Reader {
        private final PageBytes in;
        private int current;
        private int bitsLeft;

        Bits(PageBytes in) {
            this.in = in;
        }

        @Override
        public Vector read(int count, Scratch scratch) {
            LongVector out = scratch.longs(count);
            for (int i = 0; i < count; i++, bitsLeft--, current >>= 1) {
                if (bitsLeft == 0) {
                    current = in.array()[in.take(1)];
                    bitsLeft = Byte.SIZE;
                }
                out.values()[i] = current & 1;
            }
            return out;
        }
    }

    /** Each value is some of the start of the one before, and then bytes of its own. */
    private static final class SharedPrefixes implements Reader {
        private final int width;
        private final PageBytes in;
        private final MemoryAccount memory;
        private final DeltaBinaryPackingValuesReader prefixes;
        private final DeltaBinaryPackingValuesReader suffixes;
        private byte[] last = new byte[0];
        private int lastLength;

        SharedPrefixes(int width, PageBytes in, int maxCount, MemoryAccount memory) {
            this.width = width;
            this.in = in;
            this.memory = memory;
            this.prefixes = deltas(in, maxCount, memory);
            this.suffixes = deltas(in, maxCount, memory);
        }

        @Override
        public Vector read(int count, Scratch scratch) {
            TextVector out = scratch.stretches(count);
            for (int i = 0; i < count; i++) {
                int prefix = prefixes.readInteger();
                int suffix = suffixes.readInteger();
                int start = in.take(suffix);
                Damage.unless(prefix >= 0 && prefix <= lastLength, "a prefix is longer than its value");
                lastLength = prefix + suffix;
                Damage.unless(width < 0 || lastLength == width, "a value does not have its column's length");
                if (lastLength > last.length) {
                    last = memory.grow(last, Math.max(lastLength, 2 * last.length));
                }
                System.arraycopy(in.array(), start, last, prefix, suffix);
                out.setBytes(i, last, 0, lastLength);
            }
            out.reserve(Bytes.PADDING);
            return out;
        }
    }
}
