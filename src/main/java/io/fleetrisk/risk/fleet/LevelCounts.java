package io.fleetrisk.risk.fleet;

/** How many vessels have their highest hazard at each level, and how many have no rated hazard. */
public record LevelCounts(int low, int medium, int high, int critical, int unrated) {
    public static final LevelCounts NONE = new LevelCounts(0, 0, 0, 0, 0);

    public LevelCounts plus(LevelCounts other) {
        return new LevelCounts(
                low + other.low,
                medium + other.medium,
                high + other.high,
                critical + other.critical,
                unrated + other.unrated);
    }
}
