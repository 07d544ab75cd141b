/** Generated tables. A {@link dev.locust.bench.data.Dataset} gives the same rows every time, so all engines hold the same data. */
@NullMarked
package dev.locust.bench.data;

import org.jspecify.annotations.NullMarked;
