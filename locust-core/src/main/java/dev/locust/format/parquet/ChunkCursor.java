package dev.locust.format.parquet;

import dev.locust.batch.Vector;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryAccount;
import java.io.IOException;
import java.util.List;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.jspecify.annotations.Nullable;

/** Walks the pages of one column in one row group, and cuts them into slices. It decodes only their headers. */
final class ChunkCursor {
    private static final int MAX_HEADER_BYTES = 16 << 20;

    private final ParquetFile file;
    private final SourceColumn column;
    private final ColumnMetaData chunk;
    private final FileBytes.Stretch pages;
    private final Buffers buffers;
    private final MemoryAccount memory;
    private final long endRow;
    private long nextPageRow;
    private @Nullable ChunkDictionary dictionary;
    private @Nullable DataPage page;
    private int cutRows;

    /** The account lasts as long as the row group. */
    ChunkCursor(
            ParquetFile file,
            FileBytes bytes,
            SourceColumn column,
            ColumnMetaData chunk,
            long firstRow,
            Buffers buffers,
            MemoryAccount memory) {
        this.file = file;
        this.column = column;
        this.chunk = chunk;
        this.buffers = buffers;
        this.memory = memory;
        this.nextPageRow = firstRow;
        this.endRow = firstRow + chunk.num_values;
        boolean startsEarlier =
                chunk.dictionary_page_offset > 0 && chunk.dictionary_page_offset < chunk.data_page_offset;
        long start = startsEarlier ? chunk.dictionary_page_offset : chunk.data_page_offset;
        Damage.unless(start > 0 && start < file.footerStart(), "a column lies outside the file");
        // Early writers misstated the chunk's length, so its rows say where it ends.
        this.pages = bytes.stretch(start, file.footerStart());
    }

    /** Adds the slices that will fill the first rows of a vector with this column's next ones. */
    void cut(Vector vector, int count, List<DataPage.Slice> slices) {
        DataPage.Target target = new DataPage.Target(vector);
        try {
            for (int at = 0; at < count; ) {
                if (page == null || cutRows == page.rowCount()) {
                    page = nextDataPage();
                    cutRows = 0;
                }
                int length = Math.min(count - at, page.rowCount() - cutRows);
                slices.add(page.cut(cutRows, length, target, at));
                cutRows += length;
                at += length;
            }
        } catch (IOException | RuntimeException e) {
            throw failure(e);
        }
    }

    private DataPage nextDataPage() throws IOException {
        while (true) {
            long maxBytes = Math.min(MAX_HEADER_BYTES, pages.remaining());
            PageHeader header = Thrift.read(new PageHeader(), pages, maxBytes, "a page's header");
            int length = header.compressed_page_size;
            Damage.unless(
                    length >= 0
                            && length <= Math.min(pages.remaining(), chunk.total_compressed_size)
                            && header.uncompressed_page_size >= 0
                            && (chunk.total_uncompressed_size <= chunk.total_compressed_size
                                    || header.uncompressed_page_size <= chunk.total_uncompressed_size),
                    "a page is larger than its column");
            StoredPage stored = new StoredPage(header, chunk.codec, buffers.take(length));
            pages.take(stored.stored(), length);
            if (header.type == PageType.DICTIONARY_PAGE) {
                Damage.unless(dictionary == null && page == null, "a dictionary is not its column's first page");
                dictionary = new ChunkDictionary(stored, column, buffers, memory);
                continue;
            }
            if (header.type != PageType.INDEX_PAGE) {
                DataPage next = new DataPage(stored, this, nextPageRow);
                Damage.unless(
                        next.rowCount() >= 0 && next.rowCount() <= endRow - nextPageRow, "its row counts disagree");
                nextPageRow += next.rowCount();
                if (next.rowCount() > 0) {
                    return next;
                }
            }
            buffers.give(stored.stored());
        }
    }

    ChunkDictionary dictionary() {
        if (dictionary == null) {
            throw Damage.of("a dictionary is missing");
        }
        return dictionary;
    }

    SourceColumn column() {
        return column;
    }

    Buffers buffers() {
        return buffers;
    }

    MemoryAccount memory() {
        return memory;
    }

    LocustException failure(Exception cause) {
        return file.failure(cause, column.place());
    }

    /** The row counts from 0 in the file. */
    LocustException failure(LocustException cause, long row) {
        return file.failure(cause, ", row " + (row + 1) + column.place());
    }
}
