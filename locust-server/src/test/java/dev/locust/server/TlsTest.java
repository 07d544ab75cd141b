package dev.locust.server;

import static dev.locust.server.Peer.error;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.client.Endpoint;
import dev.locust.client.RemoteSession;
import dev.locust.error.LocustException;
import dev.locust.http.HttpOptions;
import dev.locust.http.HttpProtocol;
import dev.locust.postgres.PostgresServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class TlsTest {
    @TempDir
    private static Path folder;

    private static Path certificate;
    private static Path key;

    /** A self-signed certificate for the address 127.0.0.1, and not for the name localhost. */
    @BeforeAll
    static void makeCertificate() throws Exception {
        Path store = folder.resolve("store.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", store.toString()));
        command.addAll(List.of(
                "-genkeypair -alias a -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass secret".split(" ")));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
        certificate =
                pem("certificate.pem", "CERTIFICATE", keys.getCertificate("a").getEncoded());
        key = pem(
                "key.pem",
                "PRIVATE KEY",
                keys.getKey("a", "secret".toCharArray()).getEncoded());
    }

    private static Path pem(String name, String kind, byte[] bytes) throws IOException {
        String body = Base64.getMimeEncoder().encodeToString(bytes);
        return Files.writeString(
                folder.resolve(name), "-----BEGIN " + kind + "-----\n" + body + "\n-----END " + kind + "-----\n");
    }

    private static ServerOptions.Builder withTls() {
        return ServerOptions.builder().tls(certificate, key);
    }

    @Test
    void postgresClientsMustAskForTls() throws Exception {
        try (PostgresServer server = new PostgresServer(withTls().password(new Password("p")));
                Connection connection = server.connect("password=p&sslmode=verify-full&sslrootcert=" + certificate)) {
            assertThat(connection.isValid(0)).isTrue();
            assertThatThrownBy(() -> server.connect("password=p&sslmode=disable"))
                    .hasMessageContaining("this server needs TLS");
        }
    }

    @Test
    void aTrustedServerSignsInStreamsAndCancels() throws Exception {
        try (TestServer server = new TestServer(withTls().password(new Password("p"))).withNumbers();
                Session session = RemoteSession.connect(
                        server.endpoint().withTls(certificate).withPassword("p"))) {
            long sum = 0;
            for (Result result = session.execute("SELECT n FROM numbers LIMIT 200000"); result.next(); ) {
                sum += result.getLong(0);
            }
            assertThat(sum).isEqualTo(199_999L * 100_000);
            CompletableFuture<?> slow = CompletableFuture.supplyAsync(() -> session.execute(TestServer.SLOW_QUERY));
            server.awaitRunning(1);
            session.cancel();
            assertThatThrownBy(slow::join).hasMessageContaining("cancelled");
        }
    }

    @Test
    void theClientChecksTheAuthorityAndTheName() {
        try (TestServer server = new TestServer(withTls())) {
            Endpoint untrusted = server.endpoint().withTls(null);
            Endpoint misnamed = Endpoint.parse("localhost:" + server.port).withTls(certificate);
            for (Endpoint endpoint : List.of(untrusted, misnamed)) {
                assertThat(catchThrowableOfType(LocustException.class, () -> RemoteSession.connect(endpoint))
                                .hint())
                        .contains("--tls-ca");
            }
        }
    }

    @Test
    void aMismatchOfPlainAndTlsIsExplainedAndRunsNothing() throws IOException {
        try (TestServer secure = new TestServer(withTls().signInTime(Duration.ofMillis(700)));
                TestServer plain = new TestServer();
                Peer peer = secure.connect();
                Peer silent = secure.connect()) {
            assertThat(peer.ask("CREATE TABLE t (n BIGINT)")).startsWith(error("08004"));
            assertThat(silent.line()).isNull();
            assertThat(secure.tableNames()).isEmpty();
            assertThat(catchThrowableOfType(
                                    LocustException.class,
                                    () -> RemoteSession.connect(plain.endpoint().withTls(certificate)))
                            .hint())
                    .contains("--tls-cert");
        }
    }

    @Test
    void badFilesAreRefusedBeforeListening() throws Exception {
        assertThatThrownBy(() -> ServerOptions.builder().tls(key, certificate))
                .hasMessageContaining("cannot set up TLS");
        assertThatThrownBy(() -> ServerOptions.builder().tls(certificate, folder.resolve("none")))
                .hasMessageContaining("cannot read");
        Path otherKey = pem(
                "other.pem",
                "PRIVATE KEY",
                KeyPairGenerator.getInstance("EC")
                        .generateKeyPair()
                        .getPrivate()
                        .getEncoded());
        assertThatThrownBy(() -> ServerOptions.builder().tls(certificate, otherKey))
                .hasMessageContaining("is not the key of");
    }

    @Test
    void httpNeedsTlsToo() throws Exception {
        KeyStore trusted = KeyStore.getInstance(folder.resolve("store.p12").toFile(), "secret".toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(trusted);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        try (TestServer server = new TestServer(withTls());
                HttpClient client = HttpClient.newBuilder().sslContext(context).build()) {
            int port = server.server
                    .listen(new HttpProtocol(HttpOptions.defaults()), 0)
                    .getPort();
            server.server.start();
            for (String scheme : List.of("https", "http")) {
                HttpRequest request = HttpRequest.newBuilder(URI.create(scheme + "://127.0.0.1:" + port + "/query"))
                        .POST(HttpRequest.BodyPublishers.ofString("SELECT 42"))
                        .build();
                assertThat(client.send(request, HttpResponse.BodyHandlers.ofString())
                                .body())
                        .contains(scheme.equals("https") ? "[[42]]" : "needs TLS");
            }
        }
    }
}
