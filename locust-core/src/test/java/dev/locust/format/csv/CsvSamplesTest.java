package dev.locust.format.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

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
                "Wine_Cellar_Consumption_dataset_14-15",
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
    void theTaxiExportsOfEachYearAreRead() {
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
