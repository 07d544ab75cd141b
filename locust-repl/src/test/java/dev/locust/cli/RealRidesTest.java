package dev.locust.cli;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.summingLong;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The nine taxi queries on 10,000 real rides, against answers worked out here from the file's text. */
class RealRidesTest {
    private static final Path FOLDER = Path.of("../../shared/data/taxi");
    private static final Path RIDES = FOLDER.resolve("nyc-taxi.csv.gz");

    private List<String> names;
    private List<List<String>> rides;

    @BeforeEach
    void readRides() throws IOException {
        assumeTrue(Files.exists(RIDES), "there is no ../shared/data beside the checkout");
        names = List.of(
                Files.readString(FOLDER.resolve("nyc-taxi.header.csv")).strip().split(","));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(RIDES))) {
            rides = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> List.of(line.split(",", -1)))
                    .toList();
        }
    }

    @Test
    void givesTheKnownAnswers() {
        assertThat(run("SELECT * FROM trips LIMIT 0").strip()).isEqualTo(String.join(",", names));
        assertThat(rows("SELECT count(0), sum(total_amount), sum(trip_distance) FROM trips"))
                .containsExactly("10000,16197791,31060920");
        assertThat(rows("SELECT passenger_count, count(0) FROM trips"))
                .containsExactly("0,3", "1,6016", "2,1103", "3,383", "4,76", "5,2197", "6,222");
    }

    @Test
    void answersTheCountingQueries() {
        Function<List<String>, String> year =
                ride -> text(ride, "pickup_datetime").substring(0, 4);
        assertCounts("cab_type", ride -> text(ride, "cab_type"));
        assertCounts(
                "passenger_count, to_year(pickup_datetime)",
                ride -> text(ride, "passenger_count") + "," + year.apply(ride));
        assertCounts(
                "passenger_count, to_year(pickup_datetime), trip_distance / 1000",
                ride -> text(ride, "passenger_count") + "," + year.apply(ride) + ","
                        + scaled(ride, "trip_distance", 3) / 1000);
        assertCounts(
                "pickup_puma, dropoff_puma, passenger_count",
                ride -> List.of("pickup_puma", "dropoff_puma", "passenger_count").stream()
                        .map(name -> text(ride, name))
                        .collect(joining(",")));
        assertCounts("pickup_ntaname", ride -> text(ride, "pickup_ntaname").replaceFirst("^$", "\"\""));
    }

    @Test
    void answersTheSummingQueries() {
        assertThat(rows("SELECT passenger_count, count(0), sum(total_amount) FROM trips"))
                .containsExactlyInAnyOrderElementsOf(
                        rides.stream().collect(groupingBy(ride -> text(ride, "passenger_count"))).entrySet().stream()
                                .map(group ->
                                        group.getKey() + "," + group.getValue().size() + ","
                                                + group.getValue().stream()
                                                        .mapToLong(this::cents)
                                                        .sum())
                                .toList());
        assertThat(rows("SELECT trip_id / 5, sum(total_amount) FROM trips"))
                .isEqualTo(rides.stream()
                        .collect(groupingBy(
                                ride -> scaled(ride, "trip_id", 0) / 5, TreeMap::new, summingLong(this::cents)))
                        .entrySet()
                        .stream()
                        .map(group -> group.getKey() + "," + group.getValue())
                        .toList());
    }

    @Test
    void answersTheFilter() {
        String query = "SELECT trip_id FROM trips WHERE passenger_count = 5 AND vendor_id = \"%s\""
                + " AND total_amount < 500 AND store_and_fwd_flag = \"%s\" LIMIT 100";
        assertThat(rows(String.format(query, "CMT", "1"))).isEmpty();
        assertThat(rows(String.format(query, "2", "N")))
                .isNotEmpty()
                .isEqualTo(rides.stream()
                        .filter(ride -> text(ride, "passenger_count").equals("5") && cents(ride) < 500)
                        .filter(ride -> text(ride, "vendor_id").equals("2"))
                        .filter(ride -> text(ride, "store_and_fwd_flag").equals("N"))
                        .map(ride -> text(ride, "trip_id"))
                        .limit(100)
                        .toList());
    }

    @Test
    void answersTheTopHundred() {
        List<String> top = rows(
                "SELECT passenger_count, trip_distance, total_amount FROM trips ORDER BY total_amount DESC LIMIT 100");
        assertThat(top.stream().map(row -> Long.valueOf(row.substring(row.lastIndexOf(',') + 1))))
                .isEqualTo(rides.stream()
                        .map(this::cents)
                        .sorted(Comparator.reverseOrder())
                        .limit(100)
                        .toList());
        assertThat(top)
                .isSubsetOf(rides.stream()
                        .map(ride -> text(ride, "passenger_count") + "," + scaled(ride, "trip_distance", 3) + ","
                                + cents(ride))
                        .toList());
    }

    private void assertCounts(String keys, Function<List<String>, String> keyOf) {
        assertThat(rows("SELECT " + keys + ", count(0) FROM trips"))
                .containsExactlyInAnyOrderElementsOf(
                        rides.stream().collect(groupingBy(keyOf, counting())).entrySet().stream()
                                .map(group -> group.getKey() + "," + group.getValue())
                                .toList());
    }

    private String text(List<String> ride, String column) {
        return ride.get(names.indexOf(column));
    }

    private long scaled(List<String> ride, String column, int digits) {
        return new BigDecimal(text(ride, column)).movePointRight(digits).longValueExact();
    }

    private long cents(List<String> ride) {
        return scaled(ride, "total_amount", 2);
    }

    private static List<String> rows(String sql) {
        return run(sql).lines().skip(1).toList();
    }

    private static String run(String sql) {
        Outcome outcome = Outcome.of("--trips", RIDES.toString(), "-c", sql);
        assertThat(outcome.err()).isEmpty();
        return outcome.out();
    }
}
