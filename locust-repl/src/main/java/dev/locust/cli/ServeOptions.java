package dev.locust.cli;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.http.HttpOptions;
import dev.locust.http.HttpProtocol;
import dev.locust.line.LineProtocol;
import dev.locust.postgres.PostgresProtocol;
import dev.locust.server.Password;
import dev.locust.server.Protocol;
import dev.locust.server.ServerOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the command line of {@code locust serve} says. */
@Command(
        name = "locust serve",
        sortOptions = false,
        customSynopsis = "locust serve [OPTION]...",
        description = "%nServes a database over the line protocol, PostgreSQL's and HTTP, until SIGTERM or Ctrl-C.%n",
        footer = {
            "%nExamples:",
            "  locust serve --demo",
            "  locust serve --db taxi",
            "  locust --connect localhost:7340"
        })
final class ServeOptions implements CommandOptions {
    @Option(
            names = "--host",
            paramLabel = "HOST",
            description = "Listen on this address (127.0.0.1 by default). Any but loopback needs a password.")
    private @Nullable String host;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "Listen on this port (7340 by default; 0 takes any free one).")
    private int port = LineProtocol.DEFAULT_PORT;

    @Option(
            names = "--pg-port",
            paramLabel = "PORT",
            converter = Converters.PortOrOff.class,
            description =
                    "Serve PostgreSQL's clients here (7341 by default, if it is free; 0 takes any free one; off).")
    private @Nullable Integer postgresPort;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            converter = Converters.PortOrOff.class,
            description =
                    "Serve HTTP and the web console here (7380 by default, if it is free; 0 takes any free one; off).")
    private @Nullable Integer httpPort;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            split = ",",
            description =
                    "Answer HTTP requests to this name, such as a proxy's, with its port if browsers use one. Repeatable.")
    private List<String> allowedHosts = new ArrayList<>();

    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            description = "Ask clients for this file's first line (LOCUST_PASSWORD by default).")
    private @Nullable Path passwordFile;

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "Require TLS, with this PEM certificate chain.")
    private @Nullable Path certificateChain;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "The certificate's private key, as PKCS #8 PEM.")
    private @Nullable Path privateKey;

    @Option(names = "--read-only", description = "Refuse every write from clients.")
    private boolean isReadOnly;

    @Option(
            names = "--files-dir",
            paramLabel = "DIR",
            description = "Let clients use the server's files under DIR (none by default).")
    private @Nullable Path filesDirectory;

    @Option(
            names = "--max-connections",
            paramLabel = "N",
            converter = Converters.Size.class,
            description = "Refuse clients past this many (1,000 by default).")
    private int maxConnections = ServerOptions.DEFAULT_MAX_CONNECTIONS;

    @Option(
            names = "--max-upload",
            paramLabel = "SIZE",
            converter = Converters.Bytes.class,
            description = "The most that clients may be uploading at once (8GB by default).")
    private long maxUploadBytes = ServerOptions.DEFAULT_MAX_UPLOAD_BYTES;

    @Option(
            names = "--max-body",
            paramLabel = "SIZE",
            converter = Converters.Bytes.class,
            description = "The most that one HTTP request may hold, decompressed (1GB by default).")
    private long maxBodyBytes = HttpOptions.DEFAULT_MAX_BODY_BYTES;

    @Mixin
    DataOptions data = new DataOptions();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean wantsHelp;

    ServerOptions server() {
        if ((certificateChain == null) != (privateKey == null)) {
            throw data.misuse("--tls-cert and --tls-key go together");
        }
        try {
            ServerOptions.Builder server = ServerOptions.builder()
                    .readOnly(isReadOnly)
                    .maxConnections(maxConnections)
                    .maxUploadBytes(maxUploadBytes);
            Optional.ofNullable(host).ifPresent(server::host);
            Optional.ofNullable(Passwords.find(passwordFile)).map(Password::new).ifPresent(server::password);
            Optional.ofNullable(filesDirectory).ifPresent(server::filesUnder);
            if (certificateChain != null && privateKey != null) {
                server.tls(certificateChain, privateKey);
            }
            return server.build();
        } catch (LocustException e) {
            throw e.code() == ErrorCode.INVALID_PARAMETER_VALUE ? data.misuse(e) : e;
        }
    }

    /** The ports that are not off, the line protocol's first. */
    List<Listener> listeners() {
        return Stream.of(
                        new Listener("line protocol", "--port", new LineProtocol(), port, true),
                        further(
                                "PostgreSQL",
                                "--pg-port",
                                new PostgresProtocol(),
                                postgresPort,
                                PostgresProtocol.DEFAULT_PORT),
                        further("HTTP", "--http-port", new HttpProtocol(http()), httpPort, HttpProtocol.DEFAULT_PORT))
                .filter(wanted -> wanted.port() != Listener.OFF)
                .toList();
    }

    /** Whoever asks for any free port wants no fixed one taken on the side. */
    private Listener further(String name, String option, Protocol protocol, @Nullable Integer given, int byDefault) {
        int number = Objects.requireNonNullElse(given, port == 0 ? 0 : byDefault);
        return new Listener(name, option, protocol, number, given != null);
    }

    private HttpOptions http() {
        List<String> names = new ArrayList<>(allowedHosts);
        if (host != null && host.matches("[\\w.-]+")) {
            names.add(host);
        }
        try {
            return new HttpOptions(names, maxBodyBytes);
        } catch (LocustException e) {
            throw data.misuse(e);
        }
    }
}
