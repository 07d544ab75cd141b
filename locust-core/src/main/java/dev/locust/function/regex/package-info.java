/**
 * Regular expressions in RE2's syntax, run on UTF-8 bytes in time that is linear in the text.
 *
 * <pre>
 * pattern → RegexParser → Node → Program ─┬─ LazyDfa       whether it matches
 *                                         ├─ Backtracker   where its groups are, within a budget of steps
 *                                         └─ Lockstep      the same, once that budget is spent
 * </pre>
 *
 * Start with {@link dev.locust.function.regex.RegexMatcher}.
 */
@NullMarked
package dev.locust.function.regex;

import org.jspecify.annotations.NullMarked;
