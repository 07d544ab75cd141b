/** How results, errors and tables are spelled in JSON, for every protocol that speaks it. Start at {@link dev.locust.json.ResultJson}. */
@NullMarked
package dev.locust.json;

import org.jspecify.annotations.NullMarked;
