package dev.locust.render;

import java.util.Arrays;

/** Shares a terminal's width among the columns of a table. */
final class TableLayout {
    /** A border and a blank on each side of the text. */
    private static final int CELL_OVERHEAD = 3;

    /** The last column of a table that leaves some out holds just an ellipsis. */
    private static final int ELLIPSIS_COLUMN_WIDTH = CELL_OVERHEAD + 1;

    private TableLayout() {}

    /**
     * The widths of the leading columns that fit. As many are kept as fit at their least width; what room is left goes
     * to the narrowest first, so that few values are cut.
     */
    static int[] fit(int[] least, int[] wanted, int screenWidth) {
        if (totalWidth(wanted, wanted.length) <= screenWidth) {
            return wanted.clone();
        }
        int count = least.length;
        int room = screenWidth;
        if (count > 1 && totalWidth(least, count) > room) {
            room -= ELLIPSIS_COLUMN_WIDTH;
            count = 1;
            while (totalWidth(least, count + 1) <= room) {
                count++;
            }
        }
        int[] widths = Arrays.copyOf(least, count);
        long spare = room - totalWidth(widths, count);
        if (spare < 0) {
            widths[0] += (int) spare;
        }
        for (; spare > 0; spare--) {
            int narrowest = narrowestUnsatisfied(widths, wanted);
            if (narrowest < 0) {
                break;
            }
            widths[narrowest]++;
        }
        return widths;
    }

    private static int narrowestUnsatisfied(int[] widths, int[] wanted) {
        int narrowest = -1;
        for (int column = 0; column < widths.length; column++) {
            if (widths[column] < wanted[column] && (narrowest < 0 || widths[column] < widths[narrowest])) {
                narrowest = column;
            }
        }
        return narrowest;
    }

    private static long totalWidth(int[] widths, int count) {
        long total = 1;
        for (int column = 0; column < count; column++) {
            total += CELL_OVERHEAD + widths[column];
        }
        return total;
    }
}
