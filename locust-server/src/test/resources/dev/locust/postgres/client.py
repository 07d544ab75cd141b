import io
import sys
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal

try:
    import psycopg2
    import psycopg2.errors
    import psycopg2.extras
except ImportError:
    print("psycopg2 is not installed")
    sys.exit(77)

connection = psycopg2.connect("")
cursor = connection.cursor()


def rows(sql, *parameters):
    cursor.execute(sql, parameters)
    return cursor.fetchall()


cursor.execute(
    "CREATE TABLE python (b BOOLEAN, n BIGINT, f DOUBLE, d DECIMAL(9,2), s TEXT, day DATE, at TIMESTAMP, i INTERVAL)"
)
row = (True, -(2**63), float("inf"), Decimal("-1.50"), "é'\\\n;", date(1969, 12, 31),
       datetime(2020, 1, 2, 3, 4, 5, 6), timedelta(days=-2, seconds=3, microseconds=4))
psycopg2.extras.execute_values(cursor, "INSERT INTO python VALUES %s", [row, (None,) * 8])
assert cursor.rowcount == 2
connection.commit()
assert rows("SELECT * FROM python") == [row, (None,) * 8]
assert rows("SELECT count(*) FROM python WHERE at = %s", row[6].replace(tzinfo=timezone.utc)) == [(1,)]

copied = io.StringIO()
cursor.copy_to(copied, "python")
cursor.copy_from(io.StringIO(copied.getvalue()), "python")
cursor.copy_from(io.StringIO("7|nil\n"), "python", sep="|", null="nil", columns=("n", "s"))
cursor.copy_expert("COPY python (n, s) FROM STDIN WITH CSV", io.StringIO('8,""\n'))
assert rows("SELECT * FROM python WHERE b") == [row, row]
assert rows("SELECT n, s FROM python WHERE n IN %s", (7, 8)) == [(7, None), (8, "")]

for sql, error in [("SELECT nope", "UndefinedColumn"), ("SELECT 1", "InFailedSqlTransaction")]:
    try:
        cursor.execute(sql)
        raise AssertionError(sql)
    except getattr(psycopg2.errors, error):
        pass
connection.rollback()
assert rows("SELECT count(*) FROM python") == [(2,)]
connection.reset()
print("passed")
