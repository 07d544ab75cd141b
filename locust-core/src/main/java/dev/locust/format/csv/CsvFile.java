package dev.locust.format.csv;

import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import dev.locust.format.InputFile;
import dev.locust.format.Signatures;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * What the start of a file says: its delimiter, its fields and where its rows begin.
 *
 * @param fieldNames empty if the file has no line to take them from
 * @param rowsOffset in the decompressed content
 * @param firstRowLine counted from 1
 */
record CsvFile(InputFile input, byte delimiter, List<String> fieldNames, long rowsOffset, long firstRowLine) {
    static CsvFile examine(InputFile input, CsvOptions options, StatementContext context) {
        try {
            Dialect dialect;
            try (InputStream stream = input.read(_ -> {})) {
                byte[] head = stream.readNBytes(Dialect.HEAD_BYTES);
                Signatures.requireDelimitedText(input, head);
                dialect = Dialect.detect(head, options.header() != Header.ABSENT);
            }
            CsvFile headless = new CsvFile(
                    input,
                    dialect.delimiter(),
                    options.fieldNames(),
                    dialect.preambleBytes(),
                    1L + dialect.preambleLines());
            boolean isFullyKnown =
                    options.header() == Header.ABSENT && !options.fieldNames().isEmpty();
            return isFullyKnown ? headless : headless.withFirstRecord(options, context);
        } catch (IOException e) {
            throw input.failure(e);
        }
    }

    /** The content from the first row on. */
    InputStream readRows(LongConsumer listener) throws IOException {
        InputStream stream = input.read(listener);
        try {
            stream.skipNBytes(rowsOffset);
            return stream;
        } catch (IOException | RuntimeException e) {
            stream.close();
            throw e;
        }
    }

    LocustException error(Fault fault, Chunk chunk, long firstLine) {
        return fault.toError(input.name(), fieldNames, chunk, firstLine);
    }

    /** Takes names from the header, or without one the number of fields from the first row. */
    private CsvFile withFirstRecord(CsvOptions options, StatementContext context) throws IOException {
        Tokenizer tokenizer = new Tokenizer(delimiter, Tokenizer.MAX_COLUMNS);
        List<String> fields = List.of();
        long offset = rowsOffset;
        long line = firstRowLine;
        try (MemoryAccount memory = context.memory().open();
                InputStream stream = readRows(_ -> {})) {
            Chunk chunk = new Chunk(memory);
            int chunkBytes = Math.min(options.chunkBytes(), Dialect.HEAD_BYTES);
            ChunkReader reader = new ChunkReader(stream, delimiter, chunkBytes, context.cancellation());
            while (fields.isEmpty() && reader.next(chunk)) {
                tokenizer.start(chunk);
                fields = tokenizer.nextRecord();
                Fault fault = tokenizer.fault();
                if (fault != null) {
                    throw error(fault, chunk, line);
                }
                offset += tokenizer.position();
                line += Bytes.countLineBreaks(chunk.bytes(), tokenizer.position());
            }
        }
        if (!options.header().isIn(fields)) {
            List<String> numbered = FieldNames.of(Collections.nCopies(fields.size(), ""));
            return new CsvFile(input, delimiter, numbered, rowsOffset, firstRowLine);
        }
        return new CsvFile(input, delimiter, fieldNames.isEmpty() ? FieldNames.of(fields) : fieldNames, offset, line);
    }
}
