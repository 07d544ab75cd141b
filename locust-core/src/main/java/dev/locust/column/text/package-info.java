/**
 * Compresses text with a table of up to 256 symbols of one to eight bytes, after FSST (Boncz, Neumann and Leis, 2020).
 * {@link SymbolTrainer} picks the symbols, {@link SymbolMatcher} turns a value into one-byte codes, and {@link Symbols}
 * turns them back. {@link SymbolSearch} finds a word without doing so.
 *
 * <p>Every byte that occurs is a symbol of its own, so there is no escape code, and decoding has no branch. Each value
 * is coded alone, so that a scan decodes only the rows that it still wants.
 */
@NullMarked
package dev.locust.column.text;

import org.jspecify.annotations.NullMarked;
