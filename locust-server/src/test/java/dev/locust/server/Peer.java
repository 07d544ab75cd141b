package dev.locust.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A client that knows only lines, as nc does. */
public final class Peer implements AutoCloseable {
    public final Socket socket;
    private final BufferedReader in;

    public Peer(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(30_000);
        socket.setTcpNoDelay(true);
        this.in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    }

    public static String error(String sqlState) {
        return "{\"error\":{\"code\":\"" + sqlState + "\"";
    }

    public Peer write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
        return this;
    }

    public Peer send(String... lines) throws IOException {
        return write((String.join("\n", lines) + "\n").getBytes(UTF_8));
    }

    /** The next line without the blanks of probes; null at the end. */
    public String line() throws IOException {
        String line = in.readLine();
        return line == null ? null : line.stripLeading();
    }

    public List<String> reply() throws IOException {
        List<String> lines = new ArrayList<>();
        while (lines.isEmpty()
                || !(lines.getLast().startsWith("{\"done\"") || lines.getLast().startsWith("{\"error\""))) {
            lines.add(Objects.requireNonNull(line(), () -> "the reply ends early: " + lines));
        }
        return lines;
    }

    /** The last line of the next reply. */
    public String outcome() throws IOException {
        return reply().getLast();
    }

    public String ask(String request) throws IOException {
        return send(request).outcome();
    }

    /** The rows of a request that must succeed. */
    public List<String> rows(String request) throws IOException {
        List<String> reply = send(request).reply();
        assertThat(reply.getLast()).startsWith("{\"done\":true");
        return reply.stream().filter(line -> line.startsWith("[")).toList();
    }

    public void assertHungUpWith(String sqlState) throws IOException {
        assertThat(line()).startsWith(error(sqlState));
        assertThat(line()).isNull();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
