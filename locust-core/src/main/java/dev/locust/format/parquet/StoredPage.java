package dev.locust.format.parquet;

import java.util.zip.CRC32;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;

/** A page as the file holds it, in an array from {@link Buffers}. */
record StoredPage(PageHeader header, CompressionCodec codec, byte[] stored) {
    /** Checks and decompresses it, once. The caller gives the result's array back. */
    PageBytes expand(Buffers buffers) {
        int length = header.compressed_page_size;
        int size = header.uncompressed_page_size;
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(stored, 0, length);
            Damage.unless((int) checksum.getValue() == header.crc, "a page does not match its checksum");
        }
        PageBytes in = new PageBytes(stored, 0, length);
        DataPageHeaderV2 second = header.type == PageType.DATA_PAGE_V2 ? header.data_page_header_v2 : null;
        if (codec == CompressionCodec.UNCOMPRESSED || (second != null && !second.is_compressed)) {
            return in;
        }
        int levelBytes =
                second == null ? 0 : second.repetition_levels_byte_length + second.definition_levels_byte_length;
        Damage.unless(size >= levelBytes && size <= Codecs.maxExpanded(codec, length), "a page's sizes are impossible");
        byte[] expanded = buffers.take(size);
        System.arraycopy(stored, in.take(levelBytes), expanded, 0, levelBytes);
        Codecs.decompress(codec, in, expanded, levelBytes, size - levelBytes);
        buffers.give(stored);
        return new PageBytes(expanded, 0, size);
    }
}
