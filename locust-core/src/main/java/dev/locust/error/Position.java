package dev.locust.error;

/**
 * A stretch of a statement's text.
 *
 * @param line counted from 1
 * @param column counted from 1, in code points
 * @param length in code points
 */
public record Position(int line, int column, int length) {}
