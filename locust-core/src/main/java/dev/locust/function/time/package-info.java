/** Functions and casts of dates, timestamps and intervals, all in UTC. Start with {@link dev.locust.function.time.TimeFunctions}. */
@NullMarked
package dev.locust.function.time;

import org.jspecify.annotations.NullMarked;
