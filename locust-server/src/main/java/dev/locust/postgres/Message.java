package dev.locust.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A client's message, read field by field. A field that is not there is a violation of the protocol. */
final class Message {
    static final char QUERY = 'Q';
    static final char PARSE = 'P';
    static final char BIND = 'B';
    static final char DESCRIBE = 'D';
    static final char EXECUTE = 'E';
    static final char CLOSE = 'C';
    static final char FLUSH = 'H';
    static final char SYNC = 'S';
    static final char FUNCTION_CALL = 'F';
    static final char COPY_DATA = 'd';
    static final char COPY_DONE = 'c';
    static final char COPY_FAIL = 'f';
    static final char TERMINATE = 'X';

    /** What the objects around a short message take. */
    private static final int OVERHEAD_BYTES = 128;

    private final char type;
    private final ByteBuffer body;
    private final int chargedBytes;
    private @Nullable LocustException refusal;

    Message(char type, byte[] body, int chargedBytes) {
        this.type = type;
        this.body = ByteBuffer.wrap(body);
        this.chargedBytes = chargedBytes;
    }

    /** Keeps the place of a message that was not read, so that its error comes in order. */
    static Message refused(char type, LocustException reason) {
        Message message = new Message(type, new byte[0], 0);
        message.refusal = reason;
        return message;
    }

    static LocustException violation(String what) {
        return new LocustException(ErrorCode.PROTOCOL_VIOLATION, what);
    }

    char type() {
        return type;
    }

    int chargedBytes() {
        return chargedBytes;
    }

    int sizeBytes() {
        return body.capacity() + OVERHEAD_BYTES;
    }

    int remaining() {
        return body.remaining();
    }

    /** Whether it is the Execute of that portal. It stays unread. */
    boolean executes(String portal) {
        byte[] name = (portal + '\0').getBytes(UTF_8);
        return type == EXECUTE
                && body.capacity() >= name.length
                && Arrays.equals(body.array(), 0, name.length, name, 0, name.length);
    }

    int int8() {
        return Byte.toUnsignedInt(having(Byte.BYTES).get());
    }

    /** Unsigned, as counts are. */
    int int16() {
        return Short.toUnsignedInt(having(Short.BYTES).getShort());
    }

    int int32() {
        return having(Integer.BYTES).getInt();
    }

    /** Text up to a zero byte. */
    String string() {
        int end = body.position();
        while (end < body.limit() && body.get(end) != 0) {
            end++;
        }
        String text = text(end - body.position());
        having(1).get();
        return text;
    }

    String text(int length) {
        return decode(slice(length));
    }

    String restOfText() {
        return text(remaining());
    }

    ByteBuffer slice(int length) {
        ByteBuffer part = having(length).slice(body.position(), length);
        body.position(body.position() + length);
        return part;
    }

    void requireEnd() {
        if (body.hasRemaining()) {
            throw violation("message '" + type + "' is longer than its fields");
        }
    }

    static String decode(ByteBuffer utf8) {
        try {
            return UTF_8.newDecoder().decode(utf8).toString();
        } catch (CharacterCodingException e) {
            throw new LocustException(ErrorCode.INVALID_ENCODING, "the text is not valid UTF-8", e);
        }
    }

    private ByteBuffer having(int count) {
        if (refusal != null) {
            throw refusal;
        }
        if (count < 0 || count > body.remaining()) {
            throw violation("message '" + type + "' ends before its fields do");
        }
        return body;
    }
}
