package dev.locust.function.text;

import dev.locust.batch.TextVector;

/**
 * Replaces each occurrence of one text with another.
 *
 * @param canFail false if the replacement is known to be no longer than what it replaces
 */
record Replace(boolean canFail) implements TextValued {
    @Override
    public String name() {
        return "replace";
    }

    @Override
    public int checkSize(long bytes) {
        return canFail ? TextValued.super.checkSize(bytes) : (int) bytes;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            TextVector parts = (TextVector) arguments[1];
            TextVector replacements = (TextVector) arguments[2];
            TextBuilder result = new TextBuilder(this, (TextVector) out);
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                int at = texts.starts()[row];
                while (at < texts.end(row)) {
                    int stop = SplitPart.fieldEnd(texts, parts, row, at);
                    result.append(texts.bytes(), at, stop);
                    at = stop;
                    if (stop < texts.end(row)) {
                        result.append(replacements.bytes(), replacements.starts()[row], replacements.end(row));
                        at += parts.lengths()[row];
                    }
                }
                result.commit(row);
            }
        };
    }
}
