package dev.locust.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.render.Screen;
import dev.locust.shell.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;

/** What came of running the program in this process. */
record Outcome(int status, String out, String err) {
    static Outcome of(String... arguments) {
        return of(new byte[0], Screen.NONE, arguments);
    }

    static Outcome piping(String input, String... arguments) {
        return of(input.getBytes(UTF_8), Screen.NONE, arguments);
    }

    static Outcome of(byte[] input, Screen screen, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(new Console(new ByteArrayInputStream(input), false, out, screen, err, screen), arguments);
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static Outcome success(String out) {
        return new Outcome(0, out, "");
    }
}
