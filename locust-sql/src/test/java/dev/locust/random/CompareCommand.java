package dev.locust.random;

import java.util.Locale;
import java.util.Objects;

/** The program behind {@code scripts/compare}. */
final class CompareCommand {
    private static final String USAGE = """
            Usage: scripts/compare [--queries N] [--seed N] [--seeds N] [--only GENERATOR] [--rows N]
              --queries N   Stop after the seed that brings the compared queries to N (default 10000)
              --seed N      The first seed (default 0)
              --seeds N     Stop after so many seeds instead
              --only NAME   One of plain, joins, functions, aggregates, windows, frames, time, writes, views,
                            parameters and files
              --rows N      The size of the tables, which each seed otherwise draws""";

    private static final long PROGRESS_QUERIES = 10_000;

    private long queries = 10_000;
    private long firstSeed;
    private long seeds = Long.MAX_VALUE;
    private Generator only;
    private int rows = -1;

    private CompareCommand(String[] arguments) {
        for (int i = 0; i < arguments.length; i += 2) {
            String value = i + 1 < arguments.length ? arguments[i + 1] : "";
            try {
                set(arguments[i], value);
            } catch (IllegalArgumentException _) {
                boolean asksHelp = arguments[i].equals("--help");
                System.err.println(
                        asksHelp ? USAGE : "Error: cannot use %s %s%n%s".formatted(arguments[i], value, USAGE));
                System.exit(asksHelp ? 0 : 2);
            }
        }
    }

    private void set(String option, String value) {
        switch (option) {
            case "--queries" -> queries = Long.parseUnsignedLong(value);
            case "--seed" -> firstSeed = Long.parseLong(value);
            case "--seeds" -> {
                seeds = Long.parseUnsignedLong(value);
                queries = Long.MAX_VALUE;
            }
            case "--only" -> only = Generator.valueOf(value.toUpperCase(Locale.ROOT));
            case "--rows" -> rows = Integer.parseUnsignedInt(value);
            default -> throw new IllegalArgumentException(option);
        }
    }

    public static void main(String[] arguments) {
        System.exit(new CompareCommand(arguments).run() ? 0 : 1);
    }

    /** An interrupted run prints its counts too. */
    private boolean run() {
        Findings findings = new Findings(report -> System.out.println(report + "\n"), System.err::println);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.print(findings)));
        for (long done = 0; done < seeds && findings.compared() < queries; done++) {
            long before = findings.compared();
            plan(firstSeed + done).play(findings);
            if (findings.compared() / PROGRESS_QUERIES > before / PROGRESS_QUERIES) {
                System.err.printf(Locale.ROOT, "%,d queries up to seed %d%n", findings.compared(), firstSeed + done);
            }
        }
        return findings.differenceCount() == 0;
    }

    /**
     * Most tables are small, since a query then costs little more than its planning. Those of thousands of rows reach
     * the encodings that need several blocks, and the largest reach hashed groups, parallel merges and spills.
     */
    private Seed plan(long number) {
        Dice dice = new Dice(~number);
        Generator drawn = dice.oneIn(2)
                ? dice.oneOf(Generator.PLAIN, Generator.PLAIN, Generator.JOINS, Generator.FUNCTIONS)
                : dice.oneOf(Generator.values());
        int drawnRows = dice.oneIn(40)
                ? dice.oneOf(20_000, 20_000, 40_000, 150_000)
                : dice.oneIn(5) ? dice.oneOf(2_200, 3_000, 10_000) : dice.oneOf(3, 10, 20, 30, 30, 60, 100, 300);
        int tableRows = rows < 0 ? drawnRows : rows;
        int count = tableRows <= 100 ? 500 : tableRows <= 10_000 ? 150 : 60;
        return new Seed(number, Objects.requireNonNullElse(only, drawn), tableRows, count);
    }
}
