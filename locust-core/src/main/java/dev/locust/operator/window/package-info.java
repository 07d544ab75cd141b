/**
 * Windows and joins on time. All start from {@link dev.locust.operator.window.SortedRows}: an input held whole, with the
 * rows of each key together and in order. A reader then finds, for each row that it puts out, a stretch of those rows, and
 * hands a batch of stretches to a {@link dev.locust.operator.window.FrameEvaluator}.
 *
 * <pre>
 * NumberGroups ──► KeepRows ──► Arranger ──► SortedRows ──► WindowReader | WindowJoinReader | SlideReader ──► slide
 *                            PlaceRows ──┘             └──► SeekTime, in the probe of an as-of join
 * </pre>
 */
@NullMarked
package dev.locust.operator.window;

import org.jspecify.annotations.NullMarked;
