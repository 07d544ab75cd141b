/**
 * How values are spelled in text files, and which type a column gets.
 *
 * <pre>
 * FieldSpans ──► ColumnEvidence ──decide──► Reading ──► ValueReader ──► Vector
 *                (of a sample, or merged from all chunks)   ▲── FieldSpans
 * </pre>
 *
 * <ol>
 *   <li>Parse {@link dev.locust.format.value.ValueOptions} for a file, and start one {@link
 *       dev.locust.format.value.ColumnEvidence} per column.
 *   <li>Add the sample, call {@code ColumnEvidence.shareConventions} once on all the file's columns, and {@code decide}.
 *       {@code decideTogether} does so for one column of several files.
 *   <li>Read with a {@link dev.locust.format.value.ValueReader}. If the {@link dev.locust.format.value.Reading} is
 *       ambiguous, or a value does not fit, add the whole column to copies of the evidence, merge them and decide again.
 *       This holds for declared columns too, whose spelling may change. Only then is an ambiguity an error, and a
 *       misfit, which can now only be in a declared column, a bad row.
 * </ol>
 *
 * <p>If a reader accepts every value of a column under the sample's reading, the whole column gives that same reading.
 * So a TEXT reader may refuse a value too: the first one in a column that was empty in the sample. No value is changed
 * to fit a type. Among numbers, dates and booleans, {@code ""} and words such as {@code NA} are NULL; in TEXT they are
 * text.
 */
@NullMarked
package dev.locust.format.value;

import org.jspecify.annotations.NullMarked;
