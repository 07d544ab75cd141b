package dev.locust.http;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.List;
import java.util.Locale;

/**
 * What the HTTP port allows, beyond the options of its server.
 *
 * @param hostNames the names, each perhaps with a port, by which clients may call the server, besides {@code localhost} and any address
 * @param maxBodyBytes the most that a request's body may hold once it is decompressed
 */
public record HttpOptions(List<String> hostNames, long maxBodyBytes) {
    public static final long DEFAULT_MAX_BODY_BYTES = 1L << 30;

    public HttpOptions {
        hostNames =
                hostNames.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        for (String name : hostNames) {
            if (SiteCheck.hostOf(name) == null) {
                throw new LocustException(
                        ErrorCode.INVALID_PARAMETER_VALUE,
                        "'" + name + "' is not a host's name, such as db.example or db.example:8443");
            }
        }
    }

    public static HttpOptions defaults() {
        return new HttpOptions(List.of(), DEFAULT_MAX_BODY_BYTES);
    }
}
