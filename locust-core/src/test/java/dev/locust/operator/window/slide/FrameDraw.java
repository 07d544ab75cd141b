package dev.locust.operator.window.slide;

import java.util.Arrays;
import java.util.Random;

/** Draws frames in phases, each of one shape, with jumps and empty frames among them. */
record FrameDraw(int[] starts, int[] ends) {
    private enum Shape {
        SLIDING,
        UNEVEN,
        TUMBLING,
        GROWING,
        SHRINKING,
        REPEATING,
        JITTERING,
        ARBITRARY
    }

    static FrameDraw of(Random random, int rowCount, int frameCount) {
        int[] starts = new int[frameCount];
        int[] ends = new int[frameCount];
        int start = 0;
        for (int frame = 0; frame < frameCount && start <= rowCount; ) {
            Shape shape = Shape.values()[random.nextInt(random.nextBoolean() ? 2 : Shape.values().length)];
            int size = 1 + random.nextInt(1 << random.nextInt(14));
            int slide = random.nextBoolean() ? 1 : 1 + random.nextInt(1 << random.nextInt(8));
            boolean hasGaps = random.nextInt(4) == 0;
            int end = Math.max(start + size, frame > 0 && random.nextBoolean() ? ends[frame - 1] : 0);
            int last = Math.min(frameCount, frame + 1 + random.nextInt(1 << random.nextInt(12)));
            for (; frame < last && start <= rowCount; frame++) {
                starts[frame] = switch (shape) {
                    case JITTERING -> Math.max(0, start - random.nextInt(5));
                    case ARBITRARY -> random.nextInt(rowCount + 1);
                    default -> start;
                };
                int wanted = shape == Shape.ARBITRARY ? starts[frame] + random.nextInt(size + 1) : end;
                ends[frame] =
                        hasGaps && random.nextInt(8) == 0 ? starts[frame] : Math.clamp(wanted, starts[frame], rowCount);
                start += switch (shape) {
                    case SLIDING, SHRINKING, JITTERING -> slide;
                    case UNEVEN -> random.nextInt(2 * slide + 1);
                    case TUMBLING -> size;
                    case GROWING, REPEATING, ARBITRARY -> 0;
                };
                end += switch (shape) {
                    case SLIDING, GROWING, JITTERING -> slide;
                    case UNEVEN -> random.nextInt(2 * slide + 1);
                    case TUMBLING -> size;
                    case SHRINKING, REPEATING, ARBITRARY -> 0;
                };
            }
            if (start > rowCount) {
                return new FrameDraw(Arrays.copyOf(starts, frame), Arrays.copyOf(ends, frame));
            }
        }
        return new FrameDraw(starts, ends);
    }
}
