package dev.locust.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * Inflates every member of a gzip file (RFC 1952). The JDK's GZIPInputStream takes a damaged or cut header of a later
 * member for the end of the file, and so would lose rows silently.
 */
final class GzipStream extends BulkStream {
    private static final int MAGIC = 0x8b1f;
    private static final int DEFLATE = 8;
    private static final int HAS_HEADER_CHECKSUM = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int TIME_AND_SYSTEM_BYTES = 6;

    private final InputStream source;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 checksum = new CRC32();
    private final byte[] buffer = new byte[64 << 10];
    private int position;
    private int limit;
    private boolean inMember;

    GzipStream(InputStream source) {
        this.source = source;
    }

    static boolean isMagic(byte[] start) {
        return start.length >= 2 && start[0] == (byte) MAGIC && start[1] == (byte) (MAGIC >>> 8);
    }

    @Override
    public int read(byte[] out, int at, int length) throws IOException {
        int count = 0;
        while (count == 0 && length > 0) {
            if (!inMember && !startMember()) {
                return -1;
            }
            if (inflater.finished()) {
                endMember();
            } else {
                count = inflate(out, at, length);
            }
        }
        return count;
    }

    private int inflate(byte[] out, int at, int length) throws IOException {
        // Even the last compressed byte has a trailer after it, so there must be input.
        requireInput();
        inflater.setInput(buffer, position, limit - position);
        try {
            int count = inflater.inflate(out, at, length);
            position = limit - inflater.getRemaining();
            checksum.update(out, at, count);
            return count;
        } catch (DataFormatException e) {
            throw damaged(String.valueOf(e.getMessage()));
        }
    }

    private boolean startMember() throws IOException {
        // Tapes and block devices pad a file with zeros.
        while (hasInput() && buffer[position] == 0) {
            position++;
        }
        if (!hasInput()) {
            return false;
        }
        if (readNumber(2) != MAGIC || readNumber(1) != DEFLATE) {
            throw damaged("a member has no valid header");
        }
        int flags = readNumber(1);
        discard(TIME_AND_SYSTEM_BYTES);
        discard((flags & HAS_EXTRA) != 0 ? readNumber(2) : 0);
        for (int texts = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); texts > 0; ) {
            texts -= readNumber(1) == 0 ? 1 : 0;
        }
        discard((flags & HAS_HEADER_CHECKSUM) != 0 ? 2 : 0);
        inflater.reset();
        checksum.reset();
        inMember = true;
        return true;
    }

    private void endMember() throws IOException {
        if (readNumber(4) != (int) checksum.getValue() || readNumber(4) != (int) inflater.getBytesWritten()) {
            throw damaged("its checksum does not match");
        }
        inMember = false;
    }

    private int readNumber(int bytes) throws IOException {
        int number = 0;
        for (int i = 0; i < bytes; i++) {
            requireInput();
            number |= Byte.toUnsignedInt(buffer[position++]) << (Byte.SIZE * i);
        }
        return number;
    }

    private void discard(int bytes) throws IOException {
        for (int i = 0; i < bytes; i++) {
            readNumber(1);
        }
    }

    private void requireInput() throws IOException {
        if (!hasInput()) {
            throw new ZipException("the gzip file is truncated");
        }
    }

    private boolean hasInput() throws IOException {
        if (position == limit) {
            position = 0;
            limit = source.readNBytes(buffer, 0, buffer.length);
        }
        return position < limit;
    }

    private static ZipException damaged(String reason) {
        return new ZipException("the gzip file is damaged: " + reason);
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        source.close();
    }
}
