package dev.locust.cli;

import dev.locust.api.Database;
import dev.locust.api.Session;
import dev.locust.line.LineProtocol;
import dev.locust.server.Server;
import dev.locust.server.ServerOptions;
import dev.locust.shell.Console;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jline.utils.Signals;

/** One run of {@code locust serve}: open a database, fill it, and serve it. */
final class Serve {
    private final ServeOptions options;
    private final Console console;

    Serve(ServeOptions options, Console console) {
        this.options = options;
        this.console = console;
    }

    /** Returns after SIGTERM or SIGINT, once the clients have been seen off. */
    void untilStopped() {
        StartingData data = new StartingData(options.data);
        ServerOptions settings = options.server();
        try (OpenDatabase opened = options.data.open();
                Server server = new Server(opened.database(), settings)) {
            Database database = opened.database();
            // A port that is taken should not cost the wait for a long load.
            InetSocketAddress address = server.listen(new LineProtocol(), options.port);
            console.note(Run.describe(database));
            console.note(options.data.describeHome());
            database.warmUp();
            try (Session session = database.session()) {
                data.keepFilledTables(session, console);
                data.loadInto(session, console);
            }
            if (settings.isExposedWithoutTls()) {
                console.warn("the password and the data cross the network unencrypted; see --tls-cert");
            }
            CompletableFuture<String> stop = new CompletableFuture<>();
            // A shutdown hook could not make the exit status 0.
            Stream.of("TERM", "INT").forEach(signal -> Signals.register(signal, () -> stop.complete(signal)));
            server.start();
            console.out().println("Listening on " + Server.describe(address) + " (line protocol)");
            console.out().flush();
            console.note("Stopping on SIG" + stop.join());
        }
    }
}
