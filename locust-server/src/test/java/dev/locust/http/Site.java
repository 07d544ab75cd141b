package dev.locust.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.server.ServerOptions;
import dev.locust.server.TestServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** A server with an HTTP port, and ways to talk to it. */
final class Site implements AutoCloseable {
    static final String CSV = "text/csv";
    static final String JSON_LINES = "application/x-ndjson";

    final TestServer server;
    final int port;
    final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    Site(ServerOptions.Builder options, HttpOptions http) {
        this(options, new HttpProtocol(http));
    }

    Site(ServerOptions.Builder options, HttpProtocol protocol) {
        server = new TestServer(options);
        port = server.server.listen(protocol, 0).getPort();
        server.server.start();
    }

    Site() {
        this(ServerOptions.builder(), HttpOptions.defaults());
    }

    HttpRequest.Builder request(String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
        return headers.length == 0 ? request : request.headers(headers);
    }

    HttpResponse<String> get(String path, String... headers) {
        return client.sendAsync(request(path, headers).build(), BodyHandlers.ofString())
                .join();
    }

    HttpResponse<String> post(String path, byte[] body, String... headers) {
        return client.sendAsync(
                        request(path, headers)
                                .POST(BodyPublishers.ofByteArray(body))
                                .build(),
                        BodyHandlers.ofString())
                .join();
    }

    HttpResponse<String> post(String path, String body, String... headers) {
        return post(path, body.getBytes(UTF_8), headers);
    }

    /** The result of a statement that must succeed. */
    String csv(String sql) {
        return expect(200, post("/query", sql, "Accept", CSV));
    }

    /** Each column's name and type. */
    List<String> columns(String table) {
        return csv("SELECT column_name || ' ' || type FROM system.columns WHERE table_name = '" + table
                        + "' ORDER BY position")
                .lines()
                .skip(1)
                .toList();
    }

    static String expect(int status, HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        return response.body();
    }

    Socket open(String text) throws IOException {
        Socket socket = new Socket(InetAddress.ofLiteral("127.0.0.1"), port);
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }

    /** All that comes back until the server hangs up. */
    String raw(String text) throws IOException {
        try (Socket socket = open(text)) {
            return rest(socket);
        }
    }

    static String rest(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }

    /** A request as text. It has a Host unless the headers give one. */
    static String posting(String path, String body, String... headers) {
        String given = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
        return "POST " + path + " HTTP/1.1\r\n" + (given.contains("Host:") ? "" : "Host: localhost\r\n") + given
                + "Content-Length: " + body.length() + "\r\n\r\n" + body;
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    @Override
    public void close() {
        client.shutdownNow();
        server.close();
    }
}
