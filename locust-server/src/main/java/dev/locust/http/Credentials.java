package dev.locust.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.server.Password;
import java.util.Base64;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the password in an Authorization header. */
final class Credentials {
    private Credentials() {}

    static void check(@Nullable String authorization, Password required) {
        String attempt = authorization == null ? null : passwordIn(authorization);
        if (attempt == null) {
            throw new LocustException(ErrorCode.NOT_SIGNED_IN, "this server needs a password")
                    .withHint("Send the header Authorization: Bearer PASSWORD.");
        }
        if (!required.matches(attempt)) {
            throw new LocustException(ErrorCode.INVALID_PASSWORD, "the password is wrong");
        }
    }

    private static @Nullable String passwordIn(String authorization) {
        String[] parts = authorization.split(" +", 2);
        if (parts.length < 2) {
            return null;
        }
        return switch (parts[0].toLowerCase(Locale.ROOT)) {
            // The decoder makes a character of each byte.
            case "bearer", "token" -> new String(parts[1].getBytes(ISO_8859_1), UTF_8);
            case "basic" -> afterUser(parts[1]);
            default -> null;
        };
    }

    private static @Nullable String afterUser(String encoded) {
        try {
            String pair = new String(Base64.getDecoder().decode(encoded), UTF_8);
            return pair.contains(":") ? pair.substring(pair.indexOf(':') + 1) : null;
        } catch (IllegalArgumentException _) {
            return null;
        }
    }
}
