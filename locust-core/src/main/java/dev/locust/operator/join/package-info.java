/**
 * Hash joins. One input, the build side, is held as a {@link dev.locust.operator.join.JoinTable}; the other streams past.
 *
 * <pre>
 * build:  KeepRows ──► BuildColumn ──► KeyWords ──► DirectIndex | HashIndex ──► KeyFilter, for the probe side's scan
 * probe:  FindMatches ──► EmitPairs ──► Gather ...     (inner and outer joins)
 *                    └──► MatchAnyPair                 (semi and anti joins with more than keys)
 * </pre>
 *
 * <p>A finished table is only read, by all workers at once, but for the marks on its matched rows.
 */
@NullMarked
package dev.locust.operator.join;

import org.jspecify.annotations.NullMarked;
