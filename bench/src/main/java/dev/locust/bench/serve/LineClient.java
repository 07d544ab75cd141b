package dev.locust.bench.serve;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A client of the line protocol that costs little, as it shares the cores with the server. It parses no JSON. */
final class LineClient implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 120_000;

    private final Socket socket = new Socket();
    private final InputStream in;
    private final OutputStream out;
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;

    /** Takes a row's line, without its line feed. */
    interface RowConsumer {
        void accept(byte[] bytes, int from, int to);
    }

    LineClient(InetSocketAddress address) {
        try {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket.connect(address);
            in = socket.getInputStream();
            out = new BufferedOutputStream(socket.getOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The rows, each a JSON array. */
    List<String> query(String sql) {
        List<String> rows = new ArrayList<>();
        send(sql);
        receive((bytes, from, to) -> rows.add(new String(bytes, from, to - from, StandardCharsets.UTF_8)));
        return rows;
    }

    /** Sends one statement, or several lines of them. */
    void send(String lines) {
        try {
            out.write(lines.getBytes(StandardCharsets.UTF_8));
            out.write('\n');
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads one reply, and throws if it is an error. */
    void receive(RowConsumer rows) {
        while (true) {
            int lineEnd = findLineEnd();
            int from = start;
            start = lineEnd + 1;
            if (buffer[from] == '[') {
                rows.accept(buffer, from, lineEnd);
                continue;
            }
            String line = new String(buffer, from, lineEnd - from, StandardCharsets.UTF_8);
            if (line.startsWith("{\"done\"")) {
                return;
            }
            if (!line.startsWith("{\"columns\"")) {
                throw new IllegalStateException("the server replied " + line);
            }
        }
    }

    private int findLineEnd() {
        for (int searched = 0; ; fill()) {
            for (int at = start + searched; at < end; at++) {
                if (buffer[at] == '\n') {
                    return at;
                }
            }
            searched = end - start;
        }
    }

    private void fill() {
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        if (end == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * end);
        }
        try {
            int count = in.read(buffer, end, buffer.length - end);
            if (count < 0) {
                throw new IllegalStateException("the server closed the connection");
            }
            end += count;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
