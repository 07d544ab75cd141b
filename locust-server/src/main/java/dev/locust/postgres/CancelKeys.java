package dev.locust.postgres;

import java.security.SecureRandom;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The secrets by which a second connection may cancel the statement of a first. */
final class CancelKeys {
    record Key(int processId, int secret) {}

    private final SecureRandom random = new SecureRandom();
    private final Map<Key, Inbox> inboxes = new ConcurrentHashMap<>();

    Key add(long sessionId, Inbox inbox) {
        Key key = new Key((int) sessionId, random.nextInt());
        inboxes.put(key, inbox);
        return key;
    }

    void remove(Key key) {
        inboxes.remove(key);
    }

    void cancel(Key key) {
        Inbox inbox = inboxes.get(key);
        if (inbox != null) {
            inbox.cancel();
        }
    }
}
