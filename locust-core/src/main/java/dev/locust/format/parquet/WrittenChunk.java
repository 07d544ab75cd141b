package dev.locust.format.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.DoubleStatistics;
import org.apache.parquet.column.statistics.SizeStatistics;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.statistics.geospatial.GeospatialStatistics;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.PrimitiveType;

/** Takes one column's pages from the library, and holds them, compressed and with checksums, until the row group ends. */
final class WrittenChunk implements PageWriter {
    private static final int MAX_BOUNDS_BYTES = 512;

    private final CompressionCodec codec;
    private final Statistics<?> statistics;
    private final Set<org.apache.parquet.format.Encoding> encodings = new TreeSet<>();
    private final Deque<byte[]> pieces = new ArrayDeque<>();
    private long storedBytes;
    private long expandedBytes;
    private long dictionaryBytes;
    private long rowCount;

    WrittenChunk(PrimitiveType type, CompressionCodec codec) {
        this.codec = codec;
        this.statistics = Statistics.createStats(type);
    }

    @Override
    public void writePage(
            BytesInput bytes,
            int valueCount,
            int rows,
            Statistics<?> pageStatistics,
            SizeStatistics sizes,
            GeospatialStatistics geometry,
            Encoding repetitions,
            Encoding definitions,
            Encoding values)
            throws IOException {
        writePage(bytes, valueCount, rows, pageStatistics, repetitions, definitions, values);
    }

    @Override
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public void writePage(
            BytesInput bytes,
            int valueCount,
            Statistics<?> pageStatistics,
            Encoding repetitions,
            Encoding definitions,
            Encoding values)
            throws IOException {
        writePage(bytes, valueCount, valueCount, pageStatistics, repetitions, definitions, values);
    }

    @Override
    public void writePage(
            BytesInput bytes,
            int valueCount,
            int rows,
            Statistics<?> pageStatistics,
            Encoding repetitions,
            Encoding definitions,
            Encoding values)
            throws IOException {
        // There are no repetition levels, and the library names a retired encoding for them.
        DataPageHeader data = new DataPageHeader(valueCount, used(values), used(definitions), used(definitions));
        pieces.addLast(frame(new PageHeader().setType(PageType.DATA_PAGE).setData_page_header(data), bytes));
        statistics.mergeStatistics(pageStatistics);
        rowCount += valueCount;
    }

    @Override
    public void writePageV2(
            int rows,
            int nullCount,
            int valueCount,
            BytesInput repetitions,
            BytesInput definitions,
            Encoding encoding,
            BytesInput values,
            Statistics<?> pageStatistics) {
        throw new IllegalStateException("the encoders are set to the first version of pages");
    }

    @Override
    public void writeDictionaryPage(DictionaryPage page) throws IOException {
        DictionaryPageHeader entries = new DictionaryPageHeader(page.getDictionarySize(), used(page.getEncoding()));
        PageHeader header = new PageHeader().setType(PageType.DICTIONARY_PAGE).setDictionary_page_header(entries);
        pieces.addFirst(frame(header, page.getBytes()));
        dictionaryBytes = pieces.getFirst().length;
    }

    private org.apache.parquet.format.Encoding used(Encoding encoding) {
        org.apache.parquet.format.Encoding stored = org.apache.parquet.format.Encoding.valueOf(encoding.name());
        encodings.add(stored);
        return stored;
    }

    private byte[] frame(PageHeader header, BytesInput content) throws IOException {
        ByteArrayOutputStream page = new ByteArrayOutputStream(Math.toIntExact(content.size()));
        content.writeAllTo(page);
        byte[] stored = Codecs.compress(codec, page.toByteArray());
        CRC32 checksum = new CRC32();
        checksum.update(stored);
        header.setUncompressed_page_size(page.size())
                .setCompressed_page_size(stored.length)
                .setCrc((int) checksum.getValue());
        page.reset();
        Util.writePageHeader(header, page);
        expandedBytes += page.size() + (long) header.uncompressed_page_size;
        byte[] framed = Arrays.copyOf(page.toByteArray(), page.size() + stored.length);
        System.arraycopy(stored, 0, framed, page.size(), stored.length);
        storedBytes += framed.length;
        return framed;
    }

    /** Returns its entry for the footer. */
    ColumnChunk writeTo(OutputStream out, long position, SchemaElement column) throws IOException {
        for (byte[] piece : pieces) {
            out.write(piece);
        }
        ColumnMetaData entry = new ColumnMetaData(
                        column.type,
                        List.copyOf(encodings),
                        List.of(column.name),
                        codec,
                        rowCount,
                        expandedBytes,
                        storedBytes,
                        position + dictionaryBytes)
                .setStatistics(bounds());
        if (dictionaryBytes > 0) {
            entry.setDictionary_page_offset(position);
        }
        return new ColumnChunk(0).setMeta_data(entry);
    }

    /** A chunk with a NaN gets no bounds, since readers that sort it last would skip it by mistake. */
    private org.apache.parquet.format.Statistics bounds() {
        org.apache.parquet.format.Statistics stored =
                new org.apache.parquet.format.Statistics().setNull_count(statistics.getNumNulls());
        if (statistics instanceof DoubleStatistics) {
            stored.setNan_count(statistics.getNanCount());
        }
        if (statistics.hasNonNullValue() && stored.nan_count == 0 && statistics.isSmallerThan(MAX_BOUNDS_BYTES)) {
            stored.setMin_value(statistics.getMinBytes()).setMax_value(statistics.getMaxBytes());
        }
        return stored;
    }

    @Override
    public long getMemSize() {
        return storedBytes;
    }

    @Override
    public long allocatedSize() {
        return storedBytes;
    }

    @Override
    public String memUsageString(String prefix) {
        return prefix + " " + storedBytes + " bytes";
    }
}
