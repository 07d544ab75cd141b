package dev.locust.operator.join;

import dev.locust.batch.Selection;
import dev.locust.operator.Operator;

/** Marks all matches of the selected rows, which each have one. Whoever marks the head of a chain marks the rest. */
public record MarkMatches(JoinTable table, Matches matches, Selection rows) implements Operator {
    @Override
    public void run() {
        boolean[] marks = table.marks();
        int[] chains = table.index().chains();
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            int row = matches.firstRows()[positions[i]];
            while (row != JoinIndex.NONE && !marks[row]) {
                marks[row] = true;
                row = chains == null ? JoinIndex.NONE : chains[row];
            }
        }
    }
}
