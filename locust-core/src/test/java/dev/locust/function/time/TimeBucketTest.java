package dev.locust.function.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.type.Dates;
import dev.locust.type.Type;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Buckets in time zones, against a walk along the clock of {@code java.time}. */
class TimeBucketTest {
    private static final long MINUTE = 60 * Dates.MICROS_PER_SECOND;

    /** Each day has a change: at two, at midnight in either direction, of half an hour, of a whole day, and beyond the table. */
    @ParameterizedTest
    @CsvSource({
        "Europe/Madrid, 2023-03-26",
        "Europe/Madrid, 2023-10-29",
        "America/Havana, 2023-11-05",
        "America/Havana, 2023-03-12",
        "America/Sao_Paulo, 2018-02-18",
        "Australia/Lord_Howe, 2023-04-02",
        "Pacific/Apia, 2011-12-30",
        "Europe/Madrid, 3223-10-29",
        "Asia/Tokyo, 3000-01-01"
    })
    void aBucketStartsWhenTheClocksShowOrPassItsTime(String zone, LocalDate day) {
        ZoneRules rules = ZoneId.of(zone).getRules();
        LongUnaryOperator wall = minute ->
                minute + rules.getOffset(Instant.ofEpochSecond(minute * 60)).getTotalSeconds() / 60;
        for (long width : new long[] {15, 60, 120, 360, 1440}) {
            TimeBucket.Buckets buckets = new TimeBucket(Type.TIMESTAMP, width * MINUTE, 0, zone).buckets();
            long first = (day.toEpochDay() - 3) * 1440;
            long start = buckets.startOf(first * MINUTE);
            for (long minute = first + 1; minute < first + 6 * 1440; minute++) {
                long now = wall.applyAsLong(minute);
                boolean isLater = now / width > wall.applyAsLong(minute - 1) / width;
                if (isLater || (now % width == 0 && width < 1440)) {
                    assertThat(buckets.after(start)).isEqualTo(minute * MINUTE);
                    start = minute * MINUTE;
                }
                if (minute % 15 == 0 || minute % 15 == 14) {
                    assertThat(buckets.startOf((minute + 1) * MINUTE - 1)).isEqualTo(start);
                }
            }
        }
    }
}
