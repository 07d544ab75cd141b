package dev.locust.bench.data;

import dev.locust.bench.data.DataColumn.Kind;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Generated requests to a web site, in time order, in the table {@code logs}. Pages and users follow power laws: a few
 * are very busy, and there are about as many distinct ones as a fifth of the rows.
 */
public record WebLog(long rowCount) implements Dataset {
    private static final long SEED = 20_240_101;
    private static final int SAMPLE_ROWS = 100_000;
    private static final long START_MICROS = LocalDate.of(2024, 1, 1).toEpochDay() * 86_400_000_000L;
    private static final int MAX_GAP_MICROS = 250_000;
    private static final double PAGE_SKEW = 0.9;
    private static final double USER_SKEW = 0.7;
    private static final int SITES = 50_000;

    private static final List<String> SECTIONS =
            List.of("products", "blog", "docs", "forum/thread", "news", "static/img", "api/v2/items", "help");
    private static final List<String> WORDS = List.of("""
            amber anchor autumn basket bicycle blanket bridge camera candle canyon carpet cedar coffee compass copper
            cotton desert engine falcon forest garden glacier granite guitar hammer harbour helmet island jacket kettle
            ladder lantern leather marble meadow mirror monsoon needle orchard paddle pepper pillow planet pocket puzzle
            quartz ribbon river rocket saddle shovel silver spring summit teapot thunder timber tunnel valley velvet
            walnut window winter zipper""".split("\\s"));
    private static final List<String> DOMAINS = List.of("example", "test", "example.com", "example.org");
    private static final List<String> AGENTS = agents();
    private static final long[] RARE_STATUSES = {304, 304, 304, 304, 304, 404, 404, 404, 301, 302, 403, 500, 503};

    private static List<String> agents() {
        List<String> systems = List.of(
                "Windows NT 10.0; Win64; x64",
                "Linux; Android 14",
                "iPhone; CPU iPhone OS 17_2 like Mac OS X",
                "Macintosh; Intel Mac OS X 10_15_7",
                "X11; Linux x86_64");
        List<String> agents = new ArrayList<>();
        for (int version = 120; version > 80; version--) {
            for (String system : systems) {
                agents.add("Mozilla/5.0 (" + system + ") AppleWebKit/537.36 Chrome/" + version + ".0 Safari/537.36");
            }
        }
        return List.copyOf(agents);
    }

    @Override
    public String name() {
        return "logs";
    }

    @Override
    public String table() {
        return "logs";
    }

    @Override
    public List<DataColumn> columns() {
        return List.of(
                DataColumn.of("time", Kind.TIMESTAMP),
                DataColumn.of("user_id", Kind.BIGINT),
                DataColumn.of("url", Kind.TEXT),
                DataColumn.of("referrer", Kind.TEXT),
                DataColumn.of("status", Kind.SMALLINT),
                DataColumn.of("bytes", Kind.INTEGER),
                DataColumn.of("latency_us", Kind.INTEGER),
                DataColumn.ofEnum("agent", AGENTS));
    }

    /** A short log runs all of the generator, in a fraction of the time. */
    @Override
    public String fingerprint() {
        return Fingerprint.of(new WebLog(Math.min(rowCount, SAMPLE_ROWS)));
    }

    @Override
    public void writeTo(RowSink sink) {
        SplittableRandom random = new SplittableRandom(SEED);
        long pages = Math.ceilDiv(rowCount, 2);
        long users = Math.ceilDiv(rowCount, 4);
        long micros = START_MICROS;
        for (long row = 0; row < rowCount; row++) {
            micros += random.nextInt(1, MAX_GAP_MICROS);
            long userId = scatter(rank(random.nextDouble(), users, USER_SKEW));
            long status = random.nextInt(100) < 87 ? 200 : RARE_STATUSES[random.nextInt(RARE_STATUSES.length)];
            sink.add(micros);
            sink.add(userId);
            sink.add(urlOf(rank(random.nextDouble(), pages, PAGE_SKEW)));
            addReferrer(sink, random, pages);
            sink.add(status);
            sink.add(status == 304 ? 0 : logNormal(random, 12_000, 1.3));
            sink.add(logNormal(random, 40_000, 0.9));
            sink.add(AGENTS.get((int) rank(userId / 0x1p63, AGENTS.size(), PAGE_SKEW) - 1));
            sink.endRow();
        }
    }

    /** Two in five requests have none; the others come from this site or from another, half and half. */
    private static void addReferrer(RowSink sink, SplittableRandom random, long pages) {
        int origin = random.nextInt(10);
        if (origin < 4) {
            sink.addNull();
        } else if (origin < 7) {
            sink.add("https://shop.example" + urlOf(rank(random.nextDouble(), pages, PAGE_SKEW)));
        } else {
            long site = scatter(rank(random.nextDouble(), SITES, PAGE_SKEW));
            sink.add("https://" + pick(WORDS, site) + pick(WORDS, site >> 8) + (site >> 16) % 100 + "."
                    + pick(DOMAINS, site >> 32) + "/?q=" + WORDS.get(random.nextInt(WORDS.size())));
        }
    }

    private static String urlOf(long page) {
        long bits = scatter(page);
        String path = "/" + pick(SECTIONS, bits) + "/" + pick(WORDS, bits >> 8) + "-" + pick(WORDS, bits >> 16) + "-"
                + pick(WORDS, bits >> 24) + "/" + (bits >> 32) % 100_000_000;
        return (bits >> 4) % 4 == 0 ? path + "?utm_source=newsletter&page=" + page % 20 : path;
    }

    private static String pick(List<String> choices, long bits) {
        return choices.get((int) (bits % choices.size()));
    }

    /** From 1 to the count, each about as likely as its rank to the power of minus the skew. */
    private static long rank(double uniform, long count, double skew) {
        double power = 1 - skew;
        return Math.min(count, (long) Math.pow(1 + uniform * (Math.pow(count + 1.0, power) - 1), 1 / power));
    }

    /** 63 bits that say nothing of the rank. */
    private static long scatter(long rank) {
        return new SplittableRandom(rank).nextLong() >>> 1;
    }

    private static long logNormal(SplittableRandom random, double median, double spread) {
        return (long) Math.min(Integer.MAX_VALUE, median * Math.exp(spread * random.nextGaussian()));
    }
}
