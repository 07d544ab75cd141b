package dev.locust.bind.expression;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What to write for the functions that other databases have under other names. */
final class ForeignFunctions {
    private static final Set<String> WITHOUT_PARENTHESES =
            Set.of("current_time", "localtime", "localtimestamp", "sysdate", "systimestamp");
    private static final Map<String, String> INSTEAD = new HashMap<>();

    static {
        use("coalesce(x, other)", "nvl");
        use("CAST(x AS type)", "convert", "tostring", "to_number", "toint64", "tofloat64");
        use("length(text)", "len");
        use("strpos(text, part)", "locate", "charindex");
        use("split_part(text, delimiter, number)", "split", "string_split", "substring_index");
        use("CAST(x AS DATE)", "date", "todate");
        use("now()", "getdate", "sysdate", "systimestamp", "localtimestamp");
        use("strftime(now(), '%H:%M:%S')", "current_time", "localtime", "curtime");
        use("current_date", "curdate", "today");
        use("strftime(time, '%Y-%m-%d')", "date_format", "formatdatetime", "format_date");
        use("strptime(text, '%d/%m/%Y')", "str_to_date", "date_parse", "parse_date");
        use(
                "time + INTERVAL '1 day', or time - n * INTERVAL '1 day'",
                "dateadd",
                "date_sub",
                "adddate",
                "timestampadd");
        use("date_diff('day', start, end)", "timestampdiff");
        use("date_trunc('day', time)", "tostartofhour", "tostartofday", "tostartofmonth", "tostartofyear");
        use("time_bucket(INTERVAL '5 minutes', time)", "date_bin", "tostartofinterval", "tostartofminute");
        use("extract(dow FROM time)", "dayofweek", "weekday");
        use("to_timestamp(seconds)", "from_unixtime");
        use("epoch(time)", "unix_timestamp", "to_unixtime");
        use("GROUP BY x ORDER BY count(*) DESC LIMIT 1", "mode");
        use("DESCRIBE before the query, which lists its columns' types", "typeof", "pg_typeof", "totypename");
        use("concat(a, b, ...), or strftime(time, '%Y-%m-%d')", "format", "printf");
        use("avg(x)", "mean", "average");
        use("string_agg(x, ',')", "group_concat", "listagg", "array_agg", "list", "grouparray");
        use("count(DISTINCT x), or approx_count_distinct(x)", "uniq", "uniqexact", "count_distinct", "approx_distinct");
        use("quantile_cont(x, 0.9)", "percentile", "quantile");
        use("sum(x) FILTER (WHERE condition)", "sumif", "sum_if");
        use("the column a.b for the nested key b of a JSON file", "json_extract", "json_extract_string", "json_value");
        use("md5(rowid::TEXT) for a scrambled order, as there are no random numbers", "random", "rand");
    }

    private ForeignFunctions() {}

    private static void use(String instead, String... names) {
        for (String name : names) {
            INSTEAD.put(name, "Use " + instead + ".");
        }
    }

    /** The name is in lower case. */
    static @Nullable String hintFor(String name) {
        return INSTEAD.get(name);
    }

    /** The same, for a name that stands alone. */
    static @Nullable String hintForWord(String name) {
        return WITHOUT_PARENTHESES.contains(name) ? hintFor(name) : null;
    }
}
