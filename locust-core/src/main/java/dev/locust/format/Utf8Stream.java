package dev.locust.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/**
 * Text in another encoding, as UTF-8. What is not valid there becomes the byte 0xFF, which is not valid here either, so
 * that the reader reports it with its line.
 */
final class Utf8Stream extends BulkStream {
    private static final int BUFFER_UNITS = 16 << 10;
    private static final int MAX_BYTES_PER_CHAR = 3;
    private static final byte INVALID = (byte) 0xFF;

    private final InputStream source;
    private final CharsetDecoder decoder;
    private final CharsetEncoder encoder =
            StandardCharsets.UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPORT);
    private final ByteBuffer encoded = ByteBuffer.allocate(BUFFER_UNITS).limit(0);
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_UNITS);
    private final ByteBuffer utf8 =
            ByteBuffer.allocate(MAX_BYTES_PER_CHAR * BUFFER_UNITS + 2).limit(0);
    private boolean ended;

    Utf8Stream(InputStream source, Charset charset) {
        this.source = source;
        this.decoder = charset.newDecoder();
    }

    @Override
    public int read(byte[] out, int at, int length) throws IOException {
        while (!utf8.hasRemaining()) {
            if (ended && !encoded.hasRemaining()) {
                return -1;
            }
            transcode();
        }
        int count = Math.min(length, utf8.remaining());
        utf8.get(out, at, count);
        return count;
    }

    private void transcode() throws IOException {
        if (!ended && encoded.remaining() < BUFFER_UNITS / 2) {
            encoded.compact();
            int count = source.readNBytes(encoded.array(), encoded.position(), encoded.remaining());
            ended = count < encoded.remaining();
            encoded.position(encoded.position() + count).flip();
        }
        CoderResult decoding = decoder.decode(encoded, chars.clear(), ended);
        CoderResult encoding = encoder.reset().encode(chars.flip(), utf8.clear(), true);
        if (decoding.isError()) {
            encoded.position(encoded.position() + decoding.length());
        }
        if (decoding.isError() || encoding.isError()) {
            utf8.put(INVALID);
        }
        utf8.flip();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
