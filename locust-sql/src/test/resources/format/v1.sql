-- What made the database in v1. The process was killed after the last statement, so the log holds those after CHECKPOINT.
CREATE TABLE every AS SELECT
    7 AS constant_number, 'same' AS constant_text, NULL::BIGINT AS nothing,
    i AS counted,
    i * 7919 % 1000 * 5 - 300 AS packed,
    CASE WHEN i % 400 = 7 THEN i * 1000000007 ELSE i * 31 % 16 END AS patched,
    i * 1000 + i * 37 % 11 AS stepping,
    i / 1024 * 100000000 + i * 7919 % 1021 AS based,
    i * 2654435761 % 4294967291 * 2000000011 AS wide,
    i % 5 * (i % 5) * (i % 5) * 100003 + i % 5 % 2 AS listed,
    CASE WHEN i % 3 > 0 THEN i % 5 < 2 END AS flag,
    (i * 13 % 700)::DOUBLE / 100 AS scaled,
    (i * 2654435761 % 99999999977)::DOUBLE / 10 AS scaled_wide,
    sqrt(i) AS floating,
    (i % 90 * 1.25)::DECIMAL(12, 2) AS money,
    (i * 1.5)::DECIMAL(38, 4) * 100000000000000000 AS huge,
    DATE '1969-12-01' + i / 30 AS day,
    TIMESTAMP '2024-02-28' + i * INTERVAL '1 minute' AS moment,
    TIMESTAMP '2024-02-28'::TIMESTAMP(9) + i % 50 * INTERVAL '1 second' AS nanos,
    i % 9 * INTERVAL '1 month 2 days 3 seconds' AS span,
    nullif('näme ' || i % 6, 'näme 0') AS coded_text,
    'row ' || i AS short_text,
    md5(i::TEXT) || ' and then' AS long_text,
    CASE WHEN i % 100 = 3 THEN i END AS sparse_number,
    CASE WHEN i % 150 = 4 THEN 'rare ' || i END AS sparse_text
FROM range(2100) r(i);
CREATE TABLE changed (n BIGINT, gone TEXT, old_name TEXT);
INSERT INTO changed SELECT i, 'x', 'v' || i FROM range(40) r(i);
UPDATE changed SET old_name = 'updated' WHERE n = 5;
ALTER TABLE changed RENAME COLUMN old_name TO s;
CREATE VIEW totals (how_many, total) AS SELECT count(*), sum(n) FROM changed;
CREATE VIEW dropped AS SELECT 1;
CREATE TABLE events (ts TIMESTAMP, k BIGINT) PARTITION BY month(ts) ORDER BY (k DESC) TTL INTERVAL '5000 years';
INSERT INTO events SELECT TIMESTAMP '2024-01-01' + i * 7 % 60 * INTERVAL '1 day', i % 4 FROM range(30) r(i);
CREATE TABLE temporary_table (n BIGINT);
DELETE FROM every WHERE counted IN (3, 1500);
CREATE MATERIALIZED VIEW matches (k, how_many, latest) AS
    SELECT k, count(*), max(s) FROM events JOIN changed ON n = k GROUP BY k ORDER BY k DESC;
CHECKPOINT;
INSERT INTO changed VALUES (2, 'x', 'again');
CREATE MATERIALIZED VIEW most AS SELECT max(how_many) AS how_many FROM matches;
DROP TABLE temporary_table;
DROP VIEW dropped;
CREATE VIEW doubled AS SELECT 2 * total AS twice FROM totals;
DELETE FROM every WHERE counted = 2050;
ALTER TABLE changed DROP COLUMN gone;
CREATE TABLE buffered (b BOOLEAN, n BIGINT, d DOUBLE, m DECIMAL(9, 2), w DECIMAL(38, 1), s TEXT, day DATE, ts TIMESTAMP, ns TIMESTAMP(9), span INTERVAL);
INSERT INTO buffered (n) VALUES (0);
INSERT INTO buffered VALUES
    (true, -1, 0.1, 12.34, 123456789012345678901234567890.5, 'twö', '1815-12-10', '2024-02-29 01:02:03.000004', '2024-02-29 01:02:03.123456789', '1 year 2 days 3 seconds'),
    (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO buffered (n, s) VALUES (2, ''), (3, 'deleted');
DELETE FROM buffered WHERE n = 3;
