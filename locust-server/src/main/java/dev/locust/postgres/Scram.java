package dev.locust.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.server.ScramKeys;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The server's side of one SCRAM-SHA-256 exchange, without channel binding. */
final class Scram {
    private static final String MECHANISM = "SCRAM-SHA-256";
    private static final int OFFER = 10;
    private static final int CHALLENGE = 11;
    private static final int SIGNATURE = 12;
    private static final int NONCE_BYTES = 18;
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Pattern FIRST = Pattern.compile("([ny],,)(n=[^,]*+,r=([!-+\\--~]++)(?:,.*+)?)");
    private static final Pattern LAST = Pattern.compile("(c=([^,]++),r=([^,]++)(?:,.*)?),p=([A-Za-z0-9+/]{43}=)");

    /** @param exchange the messages so far, which both proofs sign */
    private record Challenge(String header, String nonce, String exchange) {}

    private final ScramKeys keys;
    private final Outbox outbox;
    private @Nullable Challenge challenge;

    Scram(ScramKeys keys, Outbox outbox) {
        this.keys = keys;
        this.outbox = outbox;
    }

    void offer() {
        outbox.begin('R').int32(OFFER).string(MECHANISM).int8(0).end().flush();
    }

    /** Answers the client's next message, and returns whether it has now proved that it knows the password. */
    boolean proves(Message message) {
        if (challenge == null) {
            challenge = challenge(message);
            return false;
        }
        Matcher last = match(LAST, message.restOfText());
        if (!last.group(2).equals(encode(challenge.header().getBytes(UTF_8)))
                || !last.group(3).equals(challenge.nonce())) {
            throw Message.violation("the SCRAM response belongs to another exchange");
        }
        String exchange = challenge.exchange() + "," + last.group(1);
        if (!keys.accepts(Base64.getDecoder().decode(last.group(4)), exchange)) {
            throw new LocustException(ErrorCode.INVALID_PASSWORD, "password authentication failed");
        }
        send(SIGNATURE, "v=" + encode(keys.sign(exchange)));
        return true;
    }

    private Challenge challenge(Message message) {
        if (!message.string().equals(MECHANISM)) {
            throw Message.violation("the only way to sign in is " + MECHANISM);
        }
        Matcher first = match(FIRST, message.text(message.int32()));
        byte[] random = new byte[NONCE_BYTES];
        RANDOM.nextBytes(random);
        String nonce = first.group(3) + encode(random);
        String reply = "r=" + nonce + ",s=" + encode(keys.salt()) + ",i=" + ScramKeys.ITERATIONS;
        send(CHALLENGE, reply);
        return new Challenge(first.group(1), nonce, first.group(2) + "," + reply);
    }

    private void send(int step, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        outbox.begin('R').int32(step).bytes(bytes, bytes.length).end().flush();
    }

    private static Matcher match(Pattern form, String text) {
        Matcher parts = form.matcher(text);
        if (!parts.matches()) {
            throw Message.violation("the SCRAM message is malformed");
        }
        return parts;
    }

    private static String encode(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
