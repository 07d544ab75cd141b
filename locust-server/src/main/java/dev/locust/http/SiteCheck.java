package dev.locust.http;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.util.NetUtil;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the pages of other sites from using a visitor's browser to reach the server. */
final class SiteCheck {
    private static final Pattern AUTHORITY = Pattern.compile("([a-z0-9._-]++|\\[[0-9a-f:.]++])(?::[0-9]{1,5})?");

    private final List<String> hostNames;

    SiteCheck(List<String> hostNames) {
        this.hostNames = hostNames;
    }

    /** The host of {@code HOST[:PORT]} in lower case, or null if the text is no such thing. */
    static @Nullable String hostOf(String authority) {
        Matcher matcher = AUTHORITY.matcher(authority);
        return matcher.matches() ? matcher.group(1) : null;
    }

    /**
     * A site can point its own name at this machine, and its pages are then of the same origin as the server. Only the
     * name in the request gives that away. Nobody can repoint an address or {@code localhost}.
     */
    void checkHost(HttpRequest request) {
        List<String> given = request.headers().getAll(HttpHeaderNames.HOST);
        if (given.isEmpty() && request.protocolVersion().equals(HttpVersion.HTTP_1_0)) {
            return;
        }
        String host = given.size() == 1 ? hostOf(given.getFirst().toLowerCase(Locale.ROOT)) : null;
        if (host == null) {
            throw new LocustException(
                    ErrorCode.PROTOCOL_VIOLATION, "the request needs one Host header, with a name or an address");
        }
        boolean isKnown = host.equals("localhost")
                || NetUtil.isValidIpV4Address(host)
                || NetUtil.isValidIpV6Address(host)
                || hostNames.stream().anyMatch(name -> host.equals(hostOf(name)));
        if (!isKnown) {
            throw new LocustException(
                            ErrorCode.INSUFFICIENT_PRIVILEGE, "this server does not answer to the name " + host)
                    .withHint("If the name is the server's or its proxy's, start it with --allow-host " + host + ".");
        }
    }

    /** A browser names no origin when it fetches an image or a script, but does say whether that crosses sites. */
    void checkOrigin(HttpHeaders headers) {
        String site = headers.get("sec-fetch-site", "none");
        boolean isOwn = (site.equals("none") || site.equals("same-origin"))
                && headers.getAll(HttpHeaderNames.ORIGIN).stream()
                        .allMatch(origin -> isOwn(origin, headers.get(HttpHeaderNames.HOST, "")));
        if (!isOwn) {
            throw new LocustException(
                            ErrorCode.INSUFFICIENT_PRIVILEGE,
                            "this server takes no requests from the pages of other sites")
                    .withHint(
                            "If the page is the console behind a proxy, name the proxy with --allow-host NAME[:PORT].");
        }
    }

    /** A proxy may have put the server's address in Host, so its own name counts too. */
    private boolean isOwn(String origin, String host) {
        return Stream.concat(Stream.of(host), hostNames.stream())
                .anyMatch(own -> origin.equalsIgnoreCase("http://" + own.replaceFirst(":80$", ""))
                        || origin.equalsIgnoreCase("https://" + own.replaceFirst(":443$", "")));
    }
}
