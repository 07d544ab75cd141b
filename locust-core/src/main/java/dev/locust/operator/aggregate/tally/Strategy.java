package dev.locust.operator.aggregate.tally;

import dev.locust.kernel.FewGroups;
import dev.locust.kernel.Scatters;
import org.agrona.BitUtil;

/** How rows reach their slots. */
public enum Strategy {
    ONE_GROUP("one group"),
    LANES("in vector lanes"),
    INTERLEAVED("in 4 copies"),
    DIRECT("direct");

    /** Beyond this, copies cost more in cache misses than they save in stalls. See SkewedGroupBenchmark. */
    private static final int MAX_INTERLEAVED_SLOTS = 8192;

    private final String description;

    Strategy(String description) {
        this.description = description;
    }

    static Strategy forCount(int slotCount) {
        return slotCount == 1 ? ONE_GROUP : FewGroups.countsFaster(slotCount + 1) ? LANES : scattering(slotCount);
    }

    static Strategy forSum(int slotCount, int maxCode) {
        boolean few = FewGroups.sumsFaster(slotCount);
        return few && maxCode <= FewGroups.MAX_CODE ? LANES : scattering(slotCount);
    }

    private static Strategy scattering(int slotCount) {
        return slotCount < MAX_INTERLEAVED_SLOTS ? INTERLEAVED : DIRECT;
    }

    int copies() {
        return this == INTERLEAVED ? Scatters.COPIES : 1;
    }

    /** With room for the spare slot of {@link TalliedRows}. */
    int tableLength(int slotCount) {
        return switch (this) {
            case ONE_GROUP, LANES -> FewGroups.MAX_GROUPS;
            case INTERLEAVED -> BitUtil.findNextPositivePowerOfTwo((slotCount + 1) * Scatters.COPIES);
            case DIRECT -> slotCount + 1;
        };
    }

    @Override
    public String toString() {
        return description;
    }
}
