/**
 * InfluxDB's line protocol. Start at {@link dev.locust.http.influx.Points}.
 *
 * <p>Points are respelled as JSON Lines, from bytes to bytes, and each measurement is then an ordinary load. So tables
 * are created, extended and committed by the same code as for files, and nothing is allocated for a row.
 */
@NullMarked
package dev.locust.http.influx;

import org.jspecify.annotations.NullMarked;
