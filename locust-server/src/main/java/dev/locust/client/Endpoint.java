package dev.locust.client;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.line.LineProtocol;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A server, and how to get in.
 *
 * @param trustedCertificates a PEM file to trust in place of the JDK's authorities; it implies TLS
 */
public record Endpoint(
        String host,
        int port,
        @Nullable String password,
        boolean usesTls,
        @Nullable Path trustedCertificates) {
    private static final int MAX_PORT = 65_535;
    private static final Pattern ADDRESS = Pattern.compile("(?:\\[([^]]+)]|([^:/\\s]+))(?::([0-9]{1,5}))?");

    /** Reads {@code HOST:PORT}, {@code [IPV6]:PORT}, or a host alone for the default port. */
    public static Endpoint parse(String address) {
        Matcher parts = ADDRESS.matcher(address);
        int port = !parts.matches()
                ? 0
                : parts.group(3) == null ? LineProtocol.DEFAULT_PORT : Integer.parseInt(parts.group(3));
        if (port < 1 || port > MAX_PORT) {
            throw new LocustException(
                    ErrorCode.INVALID_PARAMETER_VALUE, "'" + address + "' is not HOST:PORT, such as localhost:7340");
        }
        return new Endpoint(Objects.requireNonNullElse(parts.group(1), parts.group(2)), port, null, false, null);
    }

    public Endpoint withPassword(@Nullable String text) {
        return new Endpoint(host, port, text, usesTls, trustedCertificates);
    }

    /** With TLS, trusting the given certificates or else the JDK's authorities. The host's name is always checked. */
    public Endpoint withTls(@Nullable Path certificates) {
        return new Endpoint(host, port, password, true, certificates);
    }

    /** The address alone, and never the password. */
    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
