package dev.locust.format.parquet;

import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.format.Bytes;
import dev.locust.runtime.MemoryAccount;
import org.apache.parquet.format.Encoding;
import org.jspecify.annotations.Nullable;

/** A column chunk's dictionary. The first worker to need it converts its entries, and rows then only look them up. */
final class ChunkDictionary {
    private final StoredPage page;
    private final SourceColumn column;
    private final Buffers buffers;
    private final MemoryAccount memory;
    private @Nullable Entries entries;
    private @Nullable RuntimeException failure;

    /** They stay raw if one cannot be converted, so that only a row that uses it fails. */
    private record Entries(Vector values, boolean areRaw) {}

    ChunkDictionary(StoredPage page, SourceColumn column, Buffers buffers, MemoryAccount memory) {
        this.page = page;
        this.column = column;
        this.buffers = buffers;
        this.memory = memory;
    }

    /** With {@code mayBorrow}, text points into the dictionary and is not copied. */
    void decode(int[] codes, int count, Vector out, int at, boolean mayBorrow, Scratch scratch) {
        Entries known = entries(scratch);
        if (known.areRaw()) {
            Vector raw = known.values() instanceof TextVector ? scratch.stretches(count) : scratch.longs(count);
            raw.gather(known.values(), codes, count, 0);
            if (raw instanceof TextVector stretches) {
                stretches.reserve(Bytes.PADDING);
            }
            column.decode(raw, count, out, at, scratch);
        } else if (mayBorrow && known.values() instanceof TextVector source && out instanceof TextVector text) {
            text.borrow(source.bytes());
            for (int i = 0; i < count; i++) {
                text.point(at + i, source.starts()[codes[i]], source.lengths()[codes[i]]);
            }
        } else {
            out.gather(known.values(), codes, count, at);
        }
    }

    private synchronized Entries entries(Scratch scratch) {
        if (failure != null) {
            throw failure;
        }
        if (entries == null) {
            try {
                entries = load(scratch);
            } catch (RuntimeException e) {
                failure = e;
                throw e;
            }
        }
        return entries;
    }

    /** The vector has no spare rows, so a damaged code is out of its bounds. */
    private Entries load(Scratch scratch) {
        int count = page.header().dictionary_page_header.num_values;
        Encoding encoding = page.header().dictionary_page_header.encoding;
        Damage.unless(encoding == Encoding.PLAIN || encoding == Encoding.PLAIN_DICTIONARY, "a dictionary is not plain");
        PageBytes in = page.expand(buffers);
        Damage.unless(count >= 0 && count <= in.remaining() + 1, "a dictionary is shorter than its entries");
        Vector raw = PageValues.plain(column.leaf().element(), in).read(count, scratch);
        try {
            Vector values = Vector.of(column.type(), count, memory);
            column.decode(raw, count, values, 0, scratch);
            return new Entries(values, false);
        } catch (Step.BadValue _) {
            Vector values = raw.newLike(0);
            values.chargeTo(memory);
            values.copy(raw, 0, count, 0);
            return new Entries(values, true);
        } finally {
            buffers.give(in.array());
        }
    }
}
