/**
 * Regular expressions in RE2's syntax, run on UTF-8 bytes in time that is linear in the text.
 *
 * <pre>
 * pattern → RegexParser → Node → Program ─┬─ LazyDfa       whether it matches
 *                                         ├─ FirstWay      where its groups are, in a batch of texts that need no second try
 *                                         ├─ Backtracker   the same in one text, within a budget of steps
 *                                         └─ Lockstep      the same, once that budget is spent
 * </pre>
 *
 * Start with {@link dev.locust.function.regex.RegexMatcher}.
 */
@NullMarked
package dev.locust.function.regex;

import org.jspecify.annotations.NullMarked;
