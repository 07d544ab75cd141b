package dev.locust.random;

import java.util.List;

/** The functions, operators and aggregates that mean the same in DuckDB, or can be spelled there. */
final class Forms {
    private static final int ANY_TIME = Term.WHOLE_CALENDAR;

    static final List<Form> FUNCTIONS = Form.all(
            Form.list(Kind.TEXT, 0, """
                    <<substring|substr>>({s}, abs({i}) + 1); substring({s} FROM abs({i}) + 1 FOR 3); <<left|right>>({s}, {i});
                    replace({s}, {p}, <<'xy'|''|'€'>>); split_part({s}, '<<a|1|é| >>', coalesce(nullif({i}, 0), 1)); trim({s});
                    <<trim|ltrim|rtrim>>({s}, {p}); <<lpad|rpad>>({s}, CAST({i} + 5 AS INTEGER), {p} || '-'); rpad({s}, 9, '€.');
                    repeat({p}, {i}); reverse({s}); translate({s}, 'aé1', '€b');  chr(CAST({i} + 230 AS INTEGER)); md5({s});
                    concat({s}, {i}, {p}); concat_ws({p}, {s}, {k}, {d}); ({s} || {k});
                    regexp_extract({s}, '<<([^1]+)1(\\d)?|(\\d+)|(a.)|^(\\w*) |(.)$>>', 1);
                    regexp_extract({s}, '<<[a-c]+|\\d\\d|o.*?o|.>>'); regexp_replace({s}, '<<\\W|a|^.|[0-9]+$>>', '-');
                    regexp_replace({s}, '(<<a+|\\d|o>>)(.)', '\\2<\\1>', 'g');
                    regexp_replace({s}, '^(?:long )?([^1]+)1.*$', '\\1'); <<dayname|monthname>>({t});
                    <<dayname|monthname>>({d}); strftime({m}, '<<%y %-m %b %B|%a %A %j %u %w|%I%p %-d %g|%G %V %U %W %%>>');
                    strftime({m}, '<<%Y|%Y-%m|%Y-%m-%d|%Y-%m-%d %H|%H:%M:%S.%f>>');
                    to_char({m}, 'YYYY-MM-DD HH24:MI:SS Mon') => strftime({m}, '%Y-%m-%d %H:%M:%S %b');
                    CAST({z} AS TEXT); btrim({s}, {p}) => trim({s}, {p}); <<ltrim|rtrim>>({s}); trim(<<BOTH|LEADING|TRAILING>> {p} FROM {s});
                    substring({s} FOR abs({i})); <<lpad|rpad>>({s}, 7) => <<lpad|rpad>>({s}, 7, ' '); {k}::TEXT;
                    initcap({s}) => CASE WHEN {s} IS NOT NULL THEN coalesce(array_to_string([upper(word[1]) || lower(word[2:])
                        FOR word IN regexp_extract_all({s}, '[\\pL\\pN]+|[^\\pL\\pN]+')], ''), '') END;
                    substring({s}, '<<[a-c]+|a(.)|(\\d)\\d>>')
                        => CASE WHEN regexp_matches({s}, '<<[a-c]+|a(.)|(\\d)\\d>>') THEN regexp_extract({s}, '<<([a-c]+)|a(.)|(\\d)\\d>>', 1) END;
                    regexp_extract({s}, '(É|A)(.)', 2, '<<i|c>>');
                    regexp_replace({s} || E'\\n' || {q}, '<<^a|1$|1.a>>', '<\\&>', '<<gm|gn|gs>>')
                        => regexp_replace({s} || chr(10) || {q}, '<<(?m)^a|(?m)1$|(?s)1.a>>', '<\\0>', 'g');
                    ({s} || E'\\t\\x41\\u00E9\\\\') => ({s} || chr(9) || 'Aé\\'); ({s} COLLATE "C") => {s};
                    strftime({m}, '%F %T|%e') => strftime({m}, '%Y-%m-%d %H:%M:%S|') || lpad(CAST(day({m}) AS TEXT), 2, ' ');
                    to_char({m}, '<<YY DDD Dy ID|HH12 AM MS US|IYYY IW "of" FMMonth>>')
                        => strftime({m}, '<<%y %j %a %u|%I %p %g %f|%G %V of %B>>');
                    (ARRAY[{s}, {q}, 'z'])[abs({i})]; array_to_string(ARRAY[{k}, {j}, 1], '-')"""),
            Form.list(Kind.BOOLEAN, 0, """
                    <<starts_with|ends_with|contains>>({s}, {p}); <<starts_with|ends_with|contains>>({s}, {q});
                    ({s} LIKE '<<%o%o%|long%|%1|%mon pre%|_b%|%a_>>'); ({s} LIKE '%!%%' ESCAPE '!');
                    ({s} <<LIKE|ILIKE|NOT LIKE>> {p} || '%'); regexp_matches({s}, '<<a.*b[0-9]+|^long.*\\d$|(ab)+c?|[^\\w ]>>');
                    regexp_matches({s}, '^b|É$', 'i'); ({s} !~* 'A\\d') => (NOT regexp_matches({s}, 'A\\d', 'i'));
                    <<isnan|isinf|isfinite>>({x}); CAST({k} AS BOOLEAN); ({d} <<<|=|>=>> {t}); ({z} <<<|=|>=>> {m});
                    (({k}, {s}) = ({j}, {q})) => ({k} = {j} AND {s} = {q});
                    (({a}, {k}) < ({b}, {j})) => ({a} < {b} OR {a} = {b} AND {k} < {j});
                    ({k} = ANY (ARRAY[1, {j}, 0])) => ({k} IN (1, {j}, 0)); ({a} IN ({b}, NULL));
                    ({k} <<<|=|>=>> {n}); ({h} <<<|=|>=>> {x}); ({c} IS <<|NOT >>UNKNOWN); ({a} <<ISNULL|NOTNULL>>); ({a} != {b});
                    ({s} <<~|!~|~*>> 'a\\d') => (<<|NOT |>>regexp_matches({s}, 'a\\d', '<<c|c|i>>'));
                    regexp_like({s}, replace({p}, chr(92), '')) => regexp_matches({s}, replace({p}, chr(92), ''));
                    ({k} <> ALL (ARRAY[1, {j}])) => ({k} NOT IN (1, {j}));
                    ({k} < <<ANY|ALL>> (ARRAY[{j}, 2])) => ({k} < {j} <<OR|AND>> {k} < 2);
                    ({s} = ANY (<<'{a,ab}'|string_to_array('a ab', ' ')>>)) => ({s} IN ('a', 'ab'));
                    (({a}, {i}) <<|NOT >>IN (({b}, 1), ({a}, 0))) => (<<|NOT >>({a} = {b} AND {i} = 1 OR {a} = {a} AND {i} = 0));
                    (({a}, {k}) <> ({b}, {j})) => ({a} <> {b} OR {k} <> {j});
                    (({a}, {k}) >= ({b}, {j})) => ({a} > {b} OR {a} = {b} AND {k} >= {j});
                    (({a}, {k}) IS <<|NOT >>DISTINCT FROM ({b}, {j}))
                        => (<<|NOT >>(({a} IS DISTINCT FROM {b}) OR ({k} IS DISTINCT FROM {j})));
                    (age({m}) = age(CAST(<<now()|current_timestamp|current_date>> AS DATE), {m})) => ({m} = {m})"""),
            Form.list(Kind.BIGINT, 7, """
                    <<strpos|instr>>({s}, {p}); position({q} IN {s}); ascii({s}); char_length({s}) => length({s});
                    sign(<<{n}|{k}|{r}>>); mod({k}, <<3|-5|1024>>); <<year|quarter|month|week|day|hour|minute|second>>({t});
                    <<year|quarter|month|week|day>>({d}); <<year|month|day|hour|minute>>({y});
                    extract(<<century|decade|millennium>> FROM {m}); date_part('<<dow|doy|isodow|week>>', {t});
                    date_diff('<<year|quarter|month|day>>', {t}, {u}); date_diff('<<week|day|month>>', {d}, CAST({t} AS DATE));
                    extract(<<day|hour|minute>> FROM {v}); datediff('<<year|day>>', {d}, {t});
                    to_year({h} * 9876543) => year(make_timestamp({h} * 9876543000000)); <<round|trunc>>({h}, <<-1|-2|1>>);
                    (+ {h}); (<<cardinality(ARRAY[1, 2])|array_length(ARRAY[1, 2], 1)>> + {h}) => (2 + {h})"""),
            Form.list(Kind.BIGINT, 19, """
                    TRY_CAST(replace({p}, ' ', 'x') AS BIGINT); TRY_CAST({n} AS BIGINT); CAST(CAST({k} AS TEXT) AS BIGINT);
                    date_diff('<<hour|minute|second>>', {m}, {t}); epoch_us({t}); epoch_ns({z}); extract(microsecond FROM {t});
                    epoch_ms({t}) => (epoch_us({t}) - (epoch_us({t}) % 1000 + 1000) % 1000) // 1000; CAST({r} AS BIGINT);
                    time_bucket(<<10|7|1000>>, {h}) => floor({h} / <<10|7|1000>>) * <<10|7|1000>>"""),
            Form.list(Kind.DECIMAL, Term.DECIMAL_DIGITS, """
                    trunc({n}); trunc({n}, 1); TRY_CAST({n} AS DECIMAL(<<12,1|18,0|20,4>>)); least({n}, {k}); ({n} % <<7|2.5>>);
                    CAST(CAST({n} AS TEXT) AS DECIMAL(37,6)); ceiling({n}); round({n}, -2);
                    extract(<<second|millisecond>> FROM {t}) => microsecond({t}) * <<0.000001|0.001>>;
                    extract(epoch FROM {t}) => epoch_us({t}) * 0.000001"""),
            Form.list(Kind.DOUBLE, 100, """
                    trunc({x}); sqrt(abs({x})); greatest({x}, pi()); round({x}) => round_even({x}, 0);
                    CAST(CAST({x} AS TEXT) AS DOUBLE); ({r} % 2.5); <<round|trunc>>({h} / 8e0, <<1|2|-1>>)"""),
            Form.list(Kind.DATE, ANY_TIME, """
                    last_day(<<{t}|{d}>>); make_date(2000 + {i}, abs({i}) + 1, 28); CAST({y} AS DATE);
                    CAST(CAST({d} AS TEXT) AS DATE); (CAST({m} AS DATE) + CAST({h} AS INTEGER));
                    to_date(to_char({m}, 'DD Mon YYYY'), 'DD Mon YYYY') => {m}"""),
            Form.list(Kind.TIMESTAMP, ANY_TIME, """
                    epoch_ms({h} * 98765432); make_timestamp({k} % 1000000000000000);
                    to_timestamp({h} * 1000003) => make_timestamp({h} * 1000003000000);
                    make_timestamp(1999, 12, 31, abs({i}), 59, 7.25); (TIMESTAMP '2000-01-01' + age({m}, TIMESTAMP '1971-03-31 12:00'));
                    strptime(strftime({m}, '%d %b %Y %I:%M:%S.%f %p'), '%d %b %Y %I:%M:%S.%f %p');
                    CAST(CAST({t} AS TEXT) AS TIMESTAMP); date_add({m}, INTERVAL '<<1 month|-13 months|36 hours>>');
                    ({m} + INTERVAL '1 month 1 hour' * {i}); date_trunc('<<millisecond|decade|day|week>>', {m});
                    timezone('<<America/New_York|Europe/London>>', {m})
                        => timezone('<<America/New_York|Europe/London>>', timezone('UTC', {m}));
                    ({m} AT TIME ZONE 'Asia/Tokyo') => timezone('Asia/Tokyo', timezone('UTC', {m}));
                    timezone(INTERVAL '-90 minutes', {m}) => ({m} - INTERVAL '90 minutes');
                    to_utc({m}, '<<America/New_York|Europe/London>>')
                        => timezone('UTC', timezone('<<America/New_York|Europe/London>>', {m}));
                    to_utc(TIMESTAMP '2021-<<03-28|10-31>> 02:00' + INTERVAL '20 minutes' * {i}, 'Europe/Madrid')
                        => timezone('UTC', timezone('Europe/Madrid', TIMESTAMP '2021-<<03-28|10-31>> 02:00' + INTERVAL '20 minutes' * {i}));
                    time_bucket(INTERVAL '<<1 day|1 week|2 months>>', {m}, 'America/New_York') => timezone('UTC', timezone('America/New_York',
                        time_bucket(INTERVAL '<<1 day|1 week|2 months>>', timezone('America/New_York', timezone('UTC', {m})))));
                    date_trunc('<<century|millennium>>', {t}) => make_date((year({t}) - 1) // <<100|1000>> * <<100|1000>> + 1, 1, 1);
                    try_strptime('2023-02-' || ({i} + 26), '%Y-%m-%d');
                    to_timestamp(to_char({m}, 'YYYY DDD HH12:MI:SS.US AM'), 'YYYY DDD HH12:MI:SS.US AM') => {m}"""),
            Form.list(
                    Kind.TIMESTAMP_NS,
                    ANY_TIME,
                    "make_timestamp_ns({k} % 1000000000000000000); CAST({m} AS TIMESTAMP_NS)"),
            Form.list(
                    null,
                    0,
                    "<<greatest|least|ifnull|nullif>>({a}, {b}); if({c}, {a}, {b}); <<greatest|least|coalesce>>({a}, NULL, {b})"));

    /** Their last digits depend on the library. */
    static final List<Form> CLOSE_FUNCTIONS = Form.list(Kind.DOUBLE, 0, """
            <<cbrt|degrees|radians|sin|cos|tan|atan|tanh>>({r}); power({r}, 3); (2 ^ {i}); <<exp|sinh|cosh>>({r} / 100);
            <<ln|log|log2|log10>>(abs({x}) + 1); log(3, abs({r}) + 1); <<asin|acos>>({r} / 1000); atan2({h}, {i});
            epoch(<<{t}|{d}|{v}>>); ({n} / 7); CAST({n} AS DOUBLE); sqrt(abs({h})); cot({h} + 0.5); pow({r}, 2);
            date_part('julian', {t}) => julian({t}); date_part('second', {t}) => microsecond({t}) / 1e6;
            epoch({v} <<+|->> INTERVAL '1 day 90 minutes'); epoch({v} * {i}); epoch({v} / 8) => epoch({v}) / 8""");

    /**
     * Those that need no order, and so also suit any frame. A sketch of few values must be exact, and one of many must
     * lie between the exact quantiles 2% of the rows to either side.
     */
    static final List<Form> AGGREGATES = Form.all(
            Form.list(null, 0, "<<min|max>>({a}); quantile_disc({a}, <<0|0.25|0.5|0.75|1>>)"),
            Form.list(Kind.DOUBLE, 100, """
                    approx_quantile(CASE WHEN id < 1024 THEN {x} END, <<0|0.25|0.5|1>>)
                        => quantile_disc(CASE WHEN id < 1024 THEN {x} END, <<0|0.25|0.5|1>>)"""),
            Form.list(Kind.BOOLEAN, 0, """
                    (approx_quantile(<<{k}|{n}|{x}|{t}|{v}>>, <<0.05|0.5|0.9>>){}
                        BETWEEN quantile_disc(<<{k}|{n}|{x}|{t}|{v}>>, <<0.03|0.48|0.88>>){}
                        AND quantile_disc(<<{k}|{n}|{x}|{t}|{v}>>, <<0.07|0.52|0.92>>){})
                        => nullif(count(<<{k}|{n}|{x}|{t}|{v}>>){} > 0, false)"""),
            Form.list(Kind.BIGINT, 10, """
                    count(<<*|{a}|DISTINCT {a}>>); sum(<<|DISTINCT >>{h}); count_if({c}) => count(CASE WHEN {c} THEN 1 END);
                    approx_count_distinct({h} % 500) => count(DISTINCT {h} % 500)"""),
            Form.list(
                    Kind.DECIMAL,
                    Term.DECIMAL_DIGITS,
                    "sum(CASE WHEN abs({n}) < 100000000000000000000 THEN {n} END);  sum(CAST({k} AS DECIMAL(19,0)))"),
            Form.list(Kind.BOOLEAN, 0, "<<bool_and|bool_or>>({c}); every({c}) => bool_and({c})"),
            Form.list(Kind.TEXT, 0, "median({s}); any_value(CASE WHEN {c} THEN 'yes' END)"));

    /** DuckDB has no load order, so {@code id} stands for it. */
    static final List<Form> ORDERED_AGGREGATES =
            Form.all(Form.list(null, 0, """
                    <<first|last>>({a} ORDER BY {b}<<| DESC| NULLS FIRST>>, id); <<first|last>>({a}) => <<first|last>>({a} ORDER BY id);
                    <<arg_min|arg_max|min_by|max_by>>({a}, shuffled);
                    percentile_disc(0.25) WITHIN GROUP (ORDER BY {a}<<| DESC>>)"""), Form.list(Kind.DOUBLE, 3, """
                    percentile_cont(0.25) WITHIN GROUP (ORDER BY {h}<<| DESC>>)"""), Form.list(Kind.TEXT, 0, """
                    string_agg({s}, ', ' ORDER BY {a} DESC, id); string_agg(DISTINCT {s}, '' ORDER BY {s} DESC);
                    string_agg(DISTINCT {s}) => string_agg(DISTINCT {s}, ',' ORDER BY {s})"""));

    static final List<Form> CLOSE_AGGREGATES = Form.list(Kind.DOUBLE, 0, """
            median(<<|DISTINCT >>{h}); quantile_cont({r}, <<0.37|0.9|1>>); <<sum|avg>>({r}); avg(<<{k}|{n}>>);
            quantile_cont({n} % 1000, 0.9) => quantile_cont(CAST({n} % 1000 AS DOUBLE), 0.9);
            <<stddev|stddev_samp|stddev_pop|var_samp|var_pop|variance|stddev>>(<<{h}|{r}|{n} % 1000|DISTINCT {h}>>);
            <<covar_samp|covar_pop>>({h}, {r}); epoch(quantile_cont({m}, 0.25){}) => quantile_cont(epoch_us({m}), 0.25){} / 1e6;
            epoch(<<sum|avg|median>>(INTERVAL '1 day 7 seconds' * ({h} % 10)){}) => <<sum|avg|median>>(86407 * ({h} % 10));
            corr({h}, {i}){} => nullif(corr({h}, {i}){}, 'NaN')""");

    /** These read the order of the window, and no frame. */
    static final List<Form> NEIGHBOURS = Form.all(
            Form.list(null, 0, "<<lag|lead>>({a}); <<lag|lead>>({a} IGNORE NULLS)"),
            // DuckDB rounds the default to the value's type, where PostgreSQL takes one that holds both.
            Form.list(
                    null, 0, "<<lag|lead>>({a}, <<0|2|70>>, {b}) => <<lag|lead>>(if(true, {a}, {b}), <<0|2|70>>, {b})"),
            Form.list(Kind.BIGINT, 6, "row_number(); ntile(<<1|3|50>>)"));

    static final List<Form> PLACES = Form.list(null, 0, """
            <<first_value|last_value>>({a}<<|| IGNORE NULLS>>); nth_value({a}, <<1|2|9>><<| IGNORE NULLS>>);
            <<first|last>>({a})<<| RESPECT NULLS| IGNORE NULLS>> => <<first_value|last_value>>({a}<<|| IGNORE NULLS>>);
            <<arg_min|arg_max>>({a}, shuffled)""");

    static final List<Form> RANKS = Form.all(
            Form.list(Kind.BIGINT, 6, "rank(); dense_rank()"),
            Form.list(Kind.DOUBLE, 1, "percent_rank(); cume_dist()"));

    private Forms() {}
}
