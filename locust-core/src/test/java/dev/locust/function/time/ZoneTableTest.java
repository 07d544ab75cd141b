package dev.locust.function.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.type.Dates;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZoneTableTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "UTC",
                "Europe/Madrid",
                "America/New_York",
                "Australia/Lord_Howe",
                "Pacific/Apia",
                "Africa/Casablanca"
            })
    void offsetsAreTheJdksAroundEveryChange(String name) {
        ZoneRules rules = ZoneId.of(name).getRules();
        ZoneTable table = ZoneTable.named(name.toUpperCase(Locale.ROOT));
        Random random = new Random(7);
        int period = 0;
        for (int trial = 0; trial < 3_000; trial++) {
            long near = Dates.day(
                            random.nextBoolean() ? random.nextInt(1880, 2040) : random.nextInt(1, 9999),
                            random.nextInt(1, 13),
                            1)
                    * Dates.SECONDS_PER_DAY;
            ZoneOffsetTransition next = rules.nextTransition(Instant.ofEpochSecond(near));
            long seconds =
                    next == null ? near : next.toEpochSecond() + 1_800L * random.nextInt(-24, 25) - random.nextInt(2);
            period = table.period(seconds, false, period);
            assertThat(table.offsetSeconds(period))
                    .isEqualTo(rules.getOffset(Instant.ofEpochSecond(seconds)).getTotalSeconds());

            LocalDateTime wall = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
            List<ZoneOffset> valid = rules.getValidOffsets(wall);
            ZoneOffset expected = valid.isEmpty() ? rules.getTransition(wall).getOffsetBefore() : valid.getLast();
            assertThat(table.offsetSeconds(table.period(seconds, true, period))).isEqualTo(expected.getTotalSeconds());
        }
    }
}
