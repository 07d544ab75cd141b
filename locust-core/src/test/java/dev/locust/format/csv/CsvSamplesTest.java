package dev.locust.format.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.locust.format.NamedOptions;
import dev.locust.format.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Files from the wild, where there are some beside the checkout. */
class CsvSamplesTest extends CsvFixture {
    private static Path sample(String name) {
        Path path = Path.of("../../shared/data", name);
        assumeTrue(Files.exists(path), "there is no ../shared/data beside the checkout");
        return path;
    }

    @Test
    void filesFromTheWildHaveTheRowsOfTheirCleanedCopies() {
        List<String> names = List.of(
                "0Al-Sn",
                "1_SiO2_003",
                "Auto_Tone_sub315_day1",
                "Kokad_pollen",
                "NBA_scores_out",
                "OccurrenceData351",
                "PLA_6_Talc-1hz",
                "download_10",
                "erionite");
        for (String name : names) {
            Loaded loaded = scan(options(), sample("csv/pollock/" + name + ".csv"));
            Loaded clean = scan(options(), sample("csv/pollock/" + name + ".clean.csv"));
            assertThat(loaded.types()).as(name).isEqualTo(clean.types());
            assertThat(loaded.rows()).as(name).hasSizeGreaterThan(10).isEqualTo(clean.rows());
            assertThat(clean.warnings()).as(name).isEmpty();
        }
    }

    @Test
    void aWordOfTheAuthorsOwnForNullNeedsTheOption() {
        Path file = sample("csv/pollock/2004-2016.csv");
        assertThat(scan(options(), file).rows().getLast()).contains("missing");
        NamedOptions words = NamedOptions.NONE.with("nullstr", List.of("missing", "-"));
        assertThat(scan(new ReadOptions(words, List.of(), List.of(), List.of(), false, WHOLE), file)
                        .rows())
                .isEqualTo(scan(options(), sample("csv/pollock/2004-2016.clean.csv"))
                        .rows());
    }

    /** The cleaned copy has an apostrophe where the original has the control character U+0092, in valid UTF-8. */
    @Test
    void textThatWasConvertedWronglyBeforeIsKeptAsItIs() {
        String name = "csv/pollock/Wine_Cellar_Consumption_dataset_14-15";
        List<List<String>> expected = scan(options(), sample(name + ".clean.csv")).rows().stream()
                .map(row -> row.stream()
                        .map(cell -> cell == null ? null : cell.replace('’', '\u0092'))
                        .toList())
                .toList();
        assertThat(scan(options(), sample(name + ".csv")).rows()).hasSize(223).isEqualTo(expected);
    }

    @Test
    void theTaxiExportsOfEachYearAreRead() {
        assertThat(scan(options(), sample("taxi/taxi_zone_lookup.csv")).rows())
                .hasSize(265)
                .startsWith(row("1", "EWR", "Newark Airport", "EWR"));
        Loaded recent = scan(options(), sample("taxi/tlc-heads/head_yellow_tripdata_2019-01.csv"));
        assertThat(recent.names()).hasSize(18).endsWith("congestion_surcharge");
        assertThat(recent.types()).startsWith("BIGINT", "TIMESTAMP", "TIMESTAMP", "BIGINT", "DOUBLE");
        Loaded green = scan(options(), sample("taxi/tlc-heads/head_green_tripdata_2013-08.csv"));
        assertThat(green.names()).hasSize(20).endsWith("Trip_type");
        assertThat(green.rows()).hasSize(7);
        Loaded yellow = scan(options(), sample("taxi/tlc-heads/head_yellow_tripdata_2014-01.csv"));
        assertThat(yellow.names()).endsWith("tolls_amount", "total_amount");
        assertThat(yellow.rows()).hasSize(4);
        Loaded rides = scan(options(), sample("taxi/nyc-taxi.csv.gz"));
        assertThat(rides.detected()).containsEntry("header", "false").containsEntry("delimiter", ",");
        assertThat(rides.names()).hasSize(51);
        assertThat(rides.rows()).hasSize(10_000);
    }
}
