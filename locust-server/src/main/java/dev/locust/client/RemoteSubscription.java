package dev.locust.client;

import dev.locust.api.Subscription;
import dev.locust.compile.program.Step;
import java.time.Duration;
import java.util.List;

/** A cursor over the reply to SUBSCRIBE, which has a marker line after each version. */
final class RemoteSubscription extends RemoteResult implements Subscription {
    private final Wire wire;
    private final List<OrderKey> order;
    private boolean isBetweenVersions;
    private long version = -1;

    RemoteSubscription(Wire wire, Message header) {
        super(wire, header, List.of());
        this.wire = wire;
        this.order = header.list("order", Message.class).stream()
                .map(key -> new OrderKey((int) key.number("column"), key.flag("descending"), key.flag("nulls_first")))
                .toList();
    }

    @Override
    public boolean next() {
        Step step;
        do {
            step = advance();
        } while (step != Step.ROW);
        return true;
    }

    @Override
    public synchronized Step advance() {
        boolean isOnRow = super.next();
        isBetweenVersions = !isOnRow;
        if (isOnRow) {
            return Step.ROW;
        }
        version = lastMessage().number("complete");
        return Step.COMPLETE;
    }

    @Override
    public synchronized Step advance(Duration patience) {
        return isBetweenVersions && !hasEnded() && !wire.awaitLine(patience) ? Step.IDLE : advance();
    }

    @Override
    public long version() {
        return version;
    }

    @Override
    public List<OrderKey> order() {
        return order;
    }

    @Override
    public String command() {
        return "SUBSCRIBE";
    }
}
