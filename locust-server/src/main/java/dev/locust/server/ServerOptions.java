package dev.locust.server;

import dev.locust.api.SessionOptions;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import io.netty.handler.ssl.SslContext;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How a {@link Server} listens, and what its clients may do. The defaults are safe: loopback, and no files. */
public final class ServerOptions {
    public static final int DEFAULT_MAX_CONNECTIONS = 1000;
    public static final long DEFAULT_MAX_UPLOAD_BYTES = 8L << 30;

    final InetAddress host;
    final @Nullable Password password;
    final @Nullable SslContext tls;
    final SessionOptions sessions;
    final boolean isReadOnly;
    final int maxConnections;
    final long maxUploadBytes;
    final long maxRequestBytes;
    final Duration signInTime;
    final Duration shutdownGrace;

    private ServerOptions(Builder settings) {
        this.host = settings.host;
        this.password = settings.password;
        this.tls = settings.tls;
        this.sessions = settings.sessions.withReadOnly(settings.isReadOnly);
        this.isReadOnly = settings.isReadOnly;
        this.maxConnections = settings.maxConnections;
        this.maxUploadBytes = settings.maxUploadBytes;
        this.maxRequestBytes = settings.maxRequestBytes;
        this.signInTime = settings.signInTime;
        this.shutdownGrace = settings.shutdownGrace;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Whether the password and the data would cross a network unencrypted. */
    public boolean isExposedWithoutTls() {
        return tls == null && !host.isLoopbackAddress();
    }

    public boolean needsTls() {
        return tls != null;
    }

    public @Nullable Password password() {
        return password;
    }

    public boolean isReadOnly() {
        return isReadOnly;
    }

    public Duration signInTime() {
        return signInTime;
    }

    /** Each setting is checked as it is given, so that a mistake shows before any data is loaded. */
    public static final class Builder {
        private InetAddress host = InetAddress.ofLiteral("127.0.0.1");
        private @Nullable Password password;
        private @Nullable SslContext tls;
        private SessionOptions sessions = SessionOptions.defaults().withoutFiles();
        private boolean isReadOnly;
        private int maxConnections = DEFAULT_MAX_CONNECTIONS;
        private long maxUploadBytes = DEFAULT_MAX_UPLOAD_BYTES;
        private long maxRequestBytes = Math.max(64 << 20, Runtime.getRuntime().maxMemory() / 32);
        private Duration signInTime = Duration.ofSeconds(10);
        private Duration shutdownGrace = Duration.ofSeconds(3);

        private Builder() {}

        /** The name or address to listen on. Any but a loopback address needs a password. */
        public Builder host(String name) {
            try {
                host = InetAddress.getByName(name);
                return this;
            } catch (UnknownHostException e) {
                throw invalid("cannot find the host " + name);
            }
        }

        public Builder password(Password required) {
            password = required;
            return this;
        }

        /** Makes every connection use TLS. Both files are PEM; the key is unencrypted PKCS #8. */
        public Builder tls(Path certificateChain, Path privateKey) {
            tls = TlsFiles.read(certificateChain, privateKey);
            return this;
        }

        public Builder readOnly(boolean refusesWrites) {
            isReadOnly = refusesWrites;
            return this;
        }

        /** Lets clients name the files under this directory. */
        public Builder filesUnder(Path directory) {
            if (!Files.isDirectory(directory)) {
                throw invalid("there is no folder " + directory);
            }
            sessions = sessions.withFilesUnder(directory);
            return this;
        }

        public Builder maxConnections(int count) {
            maxConnections = count;
            return this;
        }

        /** The disk space that all uploads in progress may take together. */
        public Builder maxUploadBytes(long bytes) {
            maxUploadBytes = bytes;
            return this;
        }

        /** The memory that the large requests of all connections may hold together. */
        public Builder maxRequestBytes(long bytes) {
            maxRequestBytes = bytes;
            return this;
        }

        /** How long a client has for the TLS handshake, and then for the password. */
        public Builder signInTime(Duration time) {
            signInTime = time;
            return this;
        }

        /** How long running statements may go on once the server is closing. */
        public Builder shutdownGrace(Duration time) {
            shutdownGrace = time;
            return this;
        }

        public ServerOptions build() {
            if (password == null && !host.isLoopbackAddress()) {
                throw invalid("listening on " + NetUtil.toAddressString(host)
                                + " needs a password, as other machines can reach it")
                        .withHint("Give one with --password-file FILE or in LOCUST_PASSWORD.");
            }
            return new ServerOptions(this);
        }

        private static LocustException invalid(String message) {
            return new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, message);
        }
    }
}
