package dev.locust.bench.engine;

import dev.locust.cli.Main;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Locust as a process of its own: the launcher that the property {@code locust.launcher} names, or else these classes. */
public final class LocustProcess {
    private LocustProcess() {}

    public static ProcessBuilder with(List<String> arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(program().stream(), arguments.stream()).toList());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "LOCUST_PASSWORD"));
        return builder;
    }

    private static List<String> program() {
        String launcher = System.getProperty("locust.launcher");
        if (launcher != null) {
            return List.of(launcher);
        }
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                // Only tests come this way, and their processes are too short-lived to gain from warming up.
                "-XX:TieredStopAtLevel=1",
                "-Dlocust.warmUp=false",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
    }
}
