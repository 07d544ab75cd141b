package dev.locust.line;

import dev.locust.error.LocustException;
import dev.locust.json.JsonBuffer;
import java.util.List;
import java.util.function.Consumer;

/** What the last line of a reply says. */
sealed interface Outcome {
    /** A statement or load has run. */
    record Done(String command, long rows, long changedRows, long scannedRows, List<String> warnings)
            implements Outcome {}

    record Failed(LocustException error) implements Outcome {}

    /** There is nothing to tell but that the request was taken. */
    record Acknowledged() implements Outcome {}

    /** The answer to a question about the server, which writes its members of the JSON object. */
    record Described(Consumer<JsonBuffer> members) implements Outcome {}
}
