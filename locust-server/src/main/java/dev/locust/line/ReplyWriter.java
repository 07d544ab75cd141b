package dev.locust.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Subscription;
import dev.locust.error.LocustException;
import dev.locust.json.JsonBuffer;
import dev.locust.json.ResultJson;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Spells out the lines of replies. */
final class ReplyWriter {
    private static final String ACKNOWLEDGEMENT = "{\"done\":true}";

    private ReplyWriter() {}

    static void report(String line, JsonBuffer json) {
        json.raw("{\"report\":").string(line).raw('}');
    }

    static void columns(List<ColumnInfo> columns, String command, JsonBuffer json) {
        ResultJson.columns(columns, json.raw('{'));
        if (!command.equals("SELECT")) {
            json.raw(",\"command\":").string(command);
        }
        json.raw('}');
    }

    static void subscription(Subscription changes, JsonBuffer json) {
        ResultJson.columns(changes.columns(), json.raw('{'));
        json.raw(",\"command\":").string(changes.command());
        ResultJson.order(changes, 0, json.raw(','));
        json.raw('}');
    }

    static void complete(long version, JsonBuffer json) {
        json.raw("{\"complete\":").number(version).raw('}');
    }

    static void outcome(Outcome outcome, long nanos, JsonBuffer json) {
        switch (outcome) {
            case Outcome.Done done -> done(done, nanos, json);
            case Outcome.Failed(LocustException error) -> error(error, json);
            case Outcome.Acknowledged _ -> json.raw(ACKNOWLEDGEMENT);
            case Outcome.Described(Consumer<JsonBuffer> members) -> {
                members.accept(json.raw("{\"done\":true,"));
                json.raw('}');
            }
        }
    }

    private static void done(Outcome.Done done, long nanos, JsonBuffer json) {
        json.raw("{\"done\":true,\"rows\":").number(done.rows());
        json.raw(",\"scanned\":").number(done.scannedRows());
        ResultJson.duration(nanos, json.raw(','));
        json.raw(",\"command\":").string(done.command());
        json.raw(",\"changed\":").number(done.changedRows());
        if (!done.warnings().isEmpty()) {
            ResultJson.strings(done.warnings(), json.raw(",\"warnings\":"));
        }
        json.raw('}');
    }

    private static void error(LocustException error, JsonBuffer json) {
        ResultJson.error(error, json.raw('{'));
        json.raw('}');
    }

    /** A whole line to send as it is; empty if there is no error. */
    static ByteBuf errorLine(@Nullable LocustException error) {
        if (error == null) {
            return Unpooled.EMPTY_BUFFER;
        }
        JsonBuffer json = new JsonBuffer();
        error(error, json);
        json.raw('\n');
        return Unpooled.wrappedBuffer(json.array(), 0, json.length());
    }

    static ByteBuf acknowledgement() {
        return Unpooled.wrappedBuffer((ACKNOWLEDGEMENT + "\n").getBytes(UTF_8));
    }

    static String progressLine(double share) {
        return "{\"progress\":" + BigDecimal.valueOf(Math.round(share * 1000), 3) + "}\n";
    }
}
