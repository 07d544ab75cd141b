package dev.locust.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Speaks the protocol message by message, to send what no driver would. */
final class RawClient implements AutoCloseable {
    private final Socket socket;
    private final DataInputStream in;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();

    RawClient(int port) throws IOException {
        socket = new Socket(InetAddress.ofLiteral("127.0.0.1"), port);
        socket.setTcpNoDelay(true);
        in = new DataInputStream(socket.getInputStream());
    }

    static RawClient signedIn(int port) throws IOException {
        RawClient client = new RawClient(port);
        client.startup(3 << 16, "user", "u", "").replies();
        return client;
    }

    /** A message without a type. */
    RawClient startup(Object... fields) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(body);
        for (Object field : fields) {
            switch (field) {
                case Integer number -> out.writeInt(number);
                case Short number -> out.writeShort(number);
                case Character letter -> out.writeByte(letter);
                case byte[] bytes -> out.write(bytes);
                default -> out.write((field + "\0").getBytes(UTF_8));
            }
        }
        new DataOutputStream(pending).writeInt(body.size() + Integer.BYTES);
        body.writeTo(pending);
        return this;
    }

    RawClient send(char type, Object... fields) throws IOException {
        pending.write(type);
        return startup(fields);
    }

    RawClient raw(String text) {
        pending.writeBytes(text.getBytes(UTF_8));
        return this;
    }

    RawClient parse(String name, String sql) throws IOException {
        return send('P', name, sql, (short) 0);
    }

    RawClient bind(String portal, String statement) throws IOException {
        return send('B', portal, statement, (short) 0, (short) 0, (short) 0);
    }

    RawClient run(String sql) throws IOException {
        return parse("", sql).bind("", "").send('E', "", 0);
    }

    String query(String sql) throws IOException {
        return send('Q', sql).replies();
    }

    String sync() throws IOException {
        return send('S').replies();
    }

    /** Sends what is pending, and sums up the replies until the server is ready or hangs up. */
    String replies() throws IOException {
        return repliesUntil('Z');
    }

    String repliesUntil(char last) throws IOException {
        pending.writeTo(socket.getOutputStream());
        pending.reset();
        StringJoiner replies = new StringJoiner(" ");
        for (int type = in.read(); type >= 0; type = in.read()) {
            replies.add((char) type + summary(type, in.readNBytes(in.readInt() - Integer.BYTES)));
            if (type == last) {
                break;
            }
        }
        return replies.toString();
    }

    private static String summary(int type, byte[] bytes) {
        ByteBuffer body = ByteBuffer.wrap(bytes);
        String text = new String(bytes, UTF_8);
        return switch (type) {
            case 'C', 'Z', 'd', 'S' -> "(" + text.replace('\0', ' ').strip() + ")";
            case 'E', 'N' ->
                Arrays.stream(text.split("\0"))
                        .filter(field -> field.startsWith("C") || field.startsWith("P"))
                        .map(field -> field.substring(1))
                        .collect(Collectors.joining("@", "(", ")"));
            case 't' ->
                IntStream.range(0, body.getShort())
                        .mapToObj(_ -> body.getInt())
                        .toList()
                        .toString();
            case 'D' ->
                IntStream.range(0, body.getShort())
                        .mapToObj(_ -> value(body))
                        .toList()
                        .toString();
            default -> "";
        };
    }

    /** Binary values are in hexadecimal. */
    private static String value(ByteBuffer body) {
        int length = body.getInt();
        if (length < 0) {
            return "NULL";
        }
        byte[] bytes = new byte[length];
        body.get(bytes);
        String text = new String(bytes, UTF_8);
        return text.indexOf('\0') < 0 ? text : HexFormat.of().formatHex(bytes);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
