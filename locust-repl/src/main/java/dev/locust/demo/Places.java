package dev.locust.demo;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The geography of the generated city. */
final class Places {
    private static final List<String> STEMS = List.of(
            "Alder",
            "Bellmont",
            "Cedar Creek",
            "Dunmore",
            "East Fenwick",
            "Granite",
            "Harrow",
            "Juniper",
            "Kingsmere",
            "Larkspur",
            "Millrace",
            "North Ashby",
            "Old Quarry",
            "Stonebridge",
            "West Thornton");
    private static final List<String> ENDINGS = List.of(
            "Bay",
            "Commons",
            "Crossing",
            "Gardens",
            "Harbor",
            "Heights",
            "Hill",
            "Junction",
            "Park",
            "Point",
            "Square",
            "Terrace",
            "Village");

    /** 195 made-up names. */
    static final List<String> NEIGHBOURHOODS = STEMS.stream()
            .flatMap(stem -> ENDINGS.stream().map(ending -> stem + " " + ending))
            .toList();

    /** 55 census areas, numbered in one run per borough as New York's are. */
    static final int[] PUMAS = Stream.of(
                    IntStream.rangeClosed(3701, 3710),
                    IntStream.rangeClosed(3801, 3810),
                    IntStream.rangeClosed(3901, 3903),
                    IntStream.rangeClosed(4001, 4018),
                    IntStream.rangeClosed(4101, 4114))
            .flatMapToInt(run -> run)
            .toArray();

    private Places() {}
}
