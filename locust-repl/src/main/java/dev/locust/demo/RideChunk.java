package dev.locust.demo;

import java.util.List;

/** A reusable run of rides, an array per column. A text column holds indexes into the list of its values. */
public final class RideChunk {
    public static final int CAPACITY = 16_384;

    public static final List<String> CAB_TYPES = List.of("yellow", "green");
    public static final List<String> VENDORS = List.of("CMT", "VTS", "DDS");
    public static final List<String> FLAGS = List.of("N", "", "0", "Y", "1");
    public static final List<String> NEIGHBOURHOODS = Places.NEIGHBOURHOODS;

    public final long[] tripId = new long[CAPACITY];
    /** Since 1970, and always whole seconds. */
    public final long[] pickupMicros = new long[CAPACITY];
    /** Into {@link #CAB_TYPES}. */
    public final int[] cabType = new int[CAPACITY];
    /** Into {@link #VENDORS}. */
    public final int[] vendor = new int[CAPACITY];

    public final int[] passengerCount = new int[CAPACITY];
    /** Into {@link #FLAGS}. */
    public final int[] storeAndForwardFlag = new int[CAPACITY];
    /** In thousandths of a mile. */
    public final int[] tripDistance = new int[CAPACITY];
    /** In cents. */
    public final int[] totalAmount = new int[CAPACITY];

    public final int[] pickupPuma = new int[CAPACITY];
    public final int[] dropoffPuma = new int[CAPACITY];
    /** Into {@link #NEIGHBOURHOODS}. */
    public final int[] pickupNeighbourhood = new int[CAPACITY];

    int rowCount;

    /** How many places of each array hold rides. */
    public int rowCount() {
        return rowCount;
    }
}
