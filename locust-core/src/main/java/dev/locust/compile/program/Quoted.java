package dev.locust.compile.program;

import dev.locust.compile.range.Term;
import dev.locust.type.Field;
import java.util.List;

/** An expression as a part of a step's line, with the columns that it reads. */
public record Quoted(Term term, List<Field> source) {}
