package dev.locust.type;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import org.junit.jupiter.api.Test;

class DatesTest {
    @Test
    void theCalendarAgreesWithJavaTime() {
        Range days = Type.DATE.range();
        // The calendar repeats every 400 years, so the first cycle is checked day by day and the rest is sampled.
        for (long day = days.min(); day <= days.max(); day += day < days.min() + 147_000 ? 1 : 97) {
            LocalDate date = LocalDate.ofEpochDay(day);
            int months = (int) (day % 13);
            long[] actual = {
                Dates.year(day),
                Dates.month(day),
                Dates.dayOfMonth(day),
                Dates.dayOfYear(day),
                Dates.isoDayOfWeek(day),
                Dates.isoWeek(day),
                Dates.isoYear(day),
                Dates.day(date.getYear(), date.getMonthValue(), date.getDayOfMonth()),
                Dates.plusMonths(day, months)
            };
            long[] expected = {
                date.getYear(),
                date.getMonthValue(),
                date.getDayOfMonth(),
                date.getDayOfYear(),
                date.getDayOfWeek().getValue(),
                date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
                date.get(IsoFields.WEEK_BASED_YEAR),
                day,
                date.plusMonths(months).toEpochDay()
            };
            assertThat(actual).as("%s", date).isEqualTo(expected);
        }
    }
}
