package dev.locust.format.parquet;

import dev.locust.batch.Vector;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryAccount;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.jspecify.annotations.Nullable;

/**
 * A page whose rows go to one or more parts. Its encodings can only be read from the start, so a worker that wants a
 * later slice first decodes the earlier ones, into their own parts. No worker ever waits for one that has not begun.
 */
final class DataPage {
    private final StoredPage page;
    private final ChunkCursor chunk;
    private final ReentrantLock lock = new ReentrantLock();
    private final Queue<Slice> waiting = new ConcurrentLinkedQueue<>();
    private final MemoryAccount memory;
    private final long firstRow;
    private int decodedRows;
    private @Nullable PageBytes in;
    private @Nullable Runs levels;
    private @Nullable Runs codes;
    private PageValues.@Nullable Reader values;
    private @Nullable LocustException failure;

    /** Rows of the page, from {@code from} on, that become the rows of a vector from {@code at} on. */
    record Slice(DataPage page, int from, int count, Target target, int at) {}

    /** One column of a part. Two pages may fill it at once, so they lock it. */
    static final class Target {
        final Vector vector;
        boolean isAllFromDictionary = true;

        Target(Vector vector) {
            this.vector = vector;
        }
    }

    DataPage(StoredPage page, ChunkCursor chunk, long firstRow) {
        this.page = page;
        this.chunk = chunk;
        this.firstRow = firstRow;
        this.memory = chunk.memory().child();
    }

    int rowCount() {
        return isSecondVersion()
                ? page.header().data_page_header_v2.num_values
                : page.header().data_page_header.num_values;
    }

    private Encoding encoding() {
        return Objects.requireNonNull(
                isSecondVersion()
                        ? page.header().data_page_header_v2.encoding
                        : page.header().data_page_header.encoding);
    }

    private boolean isSecondVersion() {
        return page.header().type == PageType.DATA_PAGE_V2;
    }

    private boolean usesDictionary() {
        return encoding() == Encoding.RLE_DICTIONARY || encoding() == Encoding.PLAIN_DICTIONARY;
    }

    /** Slices are cut in order. */
    Slice cut(int from, int count, Target target, int at) {
        target.isAllFromDictionary &= usesDictionary();
        Slice slice = new Slice(this, from, count, target, at);
        waiting.add(slice);
        return slice;
    }

    /** Unless it {@code waits}, this does nothing while another worker is on the page. */
    void decodeThrough(Slice last, boolean waits, Scratch scratch) {
        if (waits) {
            lock.lock();
        } else if (!lock.tryLock()) {
            return;
        }
        try {
            while (decodedRows <= last.from()) {
                if (failure != null) {
                    throw failure;
                }
                decodeNext(scratch);
            }
        } finally {
            lock.unlock();
        }
    }

    private void decodeNext(Scratch scratch) {
        Slice slice = waiting.remove();
        try {
            PageBytes bytes = in == null ? open() : in;
            synchronized (slice.target()) {
                decode(slice, bytes, scratch);
            }
            decodedRows += slice.count();
            if (decodedRows == rowCount()) {
                chunk.buffers().give(bytes.array());
                memory.close();
            }
        } catch (Step.BadValue e) {
            failure = chunk.failure(e.reason(), firstRow + slice.from() + e.index());
        } catch (RuntimeException | Error e) {
            failure = chunk.failure(e instanceof RuntimeException known ? known : LocustException.from(e));
        }
    }

    private PageBytes open() {
        PageBytes bytes = page.expand(chunk.buffers());
        PageHeader header = page.header();
        int width = Integer.SIZE
                - Integer.numberOfLeadingZeros(chunk.column().leaf().presentLevel());
        if (isSecondVersion()) {
            DataPageHeaderV2 second = Objects.requireNonNull(header.data_page_header_v2);
            bytes.take(second.repetition_levels_byte_length);
            PageBytes stored = bytes.split(second.definition_levels_byte_length);
            levels = width == 0 ? null : new Runs(stored, width);
        } else if (width > 0) {
            if (header.data_page_header.definition_level_encoding != Encoding.RLE) {
                throw ParquetFile.unsupported("levels in " + header.data_page_header.definition_level_encoding);
            }
            levels = new Runs(bytes.split(bytes.readInt()), width);
        }
        in = bytes;
        return bytes;
    }

    private void decode(Slice slice, PageBytes bytes, Scratch scratch) {
        int level = chunk.column().leaf().presentLevel();
        if (levels == null || levels.skipIfAll(level, slice.count())) {
            decodeValues(slice, slice.count(), bytes, scratch);
            return;
        }
        int[] positions = scratch.positions(slice.count());
        levels.read(positions, slice.count());
        int present = Nulls.mark(positions, slice.count(), level, slice.target().vector, slice.at());
        try {
            decodeValues(slice, present, bytes, scratch);
        } catch (Step.BadValue e) {
            throw new Step.BadValue(positions[e.index()], e.reason());
        }
        Nulls.spread(slice.target().vector, slice.at(), slice.count(), positions, present);
    }

    /** Decoders start at the first value, since a page of NULLs may lack even their headers. */
    private void decodeValues(Slice slice, int count, PageBytes bytes, Scratch scratch) {
        Target target = slice.target();
        if (count == 0) {
            return;
        }
        if (usesDictionary()) {
            if (codes == null) {
                codes = new Runs(bytes, bytes.array()[bytes.take(1)]);
            }
            int[] read = scratch.codes(count);
            codes.read(read, count);
            chunk.dictionary().decode(read, count, target.vector, slice.at(), target.isAllFromDictionary, scratch);
        } else {
            if (values == null) {
                values = PageValues.open(encoding(), chunk.column().leaf().element(), bytes, rowCount(), memory);
            }
            chunk.column().decode(values.read(count, scratch), count, target.vector, slice.at(), scratch);
        }
    }
}
