package dev.locust.column;

/**
 * How to pack some numbers. A scheme turns each number into a <em>term</em>; {@code term - base} is packed at the
 * width, and the terms that do not fit are patched in afterwards.
 */
record PackingPlan(Scheme scheme, long base, int width, int patchCount) {
    /** Patches take a branch in every block, so saving a single bit does not pay for them. */
    private static final double PATCHING_BITS = 1;

    private static final double BITS_PER_PATCH = 64;

    /** Enough to break a tie in favour of the simpler scheme. */
    private static final double ANCHOR_BITS = 0.25;

    /** A running sum does not vectorize, and takes several times as long as unpacking. */
    private static final double RUNNING_SUM_BITS = 3;

    /** It is stored as its place here, so new ones go at the end. */
    enum Scheme {
        /** A term is the number itself. */
        PLAIN,
        /** A term is the distance from the block's least number, its anchor. */
        BLOCK_BASE,
        /** A term is the distance from the number before. The block's first number is its anchor. */
        DELTA
    }

    /** Bits per row, with the time that a scan loses counted as more bits. */
    double cost(int rowCount) {
        double patches = patchCount == 0 ? 0 : PATCHING_BITS + BITS_PER_PATCH * patchCount / rowCount;
        double decoding = switch (scheme) {
            case PLAIN -> 0;
            case BLOCK_BASE -> ANCHOR_BITS;
            case DELTA -> width == 0 ? 2 * ANCHOR_BITS : RUNNING_SUM_BITS;
        };
        return width + patches + decoding;
    }
}
