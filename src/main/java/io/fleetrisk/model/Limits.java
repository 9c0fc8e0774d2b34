package io.fleetrisk.model;

/** The largest input that fleetrisk takes. */
public final class Limits {
    public static final int ID_LENGTH = 64;
    public static final int SIGNAL_ID_LENGTH = 256;
    /** Characters in a name, a judgement's value, a source or a unit. */
    public static final int TEXT_LENGTH = 256;

    public static final int NOTE_LENGTH = 2_000;
    public static final int HAZARDS = 500;
    public static final int EXPERTS = 50;
    public static final int CRITERIA = 30;
    public static final int SIGNALS_PER_ASSESSMENT = 2_000;
    public static final int SAMPLES = 101;
    public static final int LEARNED_AGAINST = 8;
    public static final int SOURCES_PER_SIGNAL = 64;
    /** Cells of one assessment that live judgements may override on one vessel. */
    public static final int REVISIONS = 5_000;

    /** Steps kept in an alert's history: its raising, and the newest others. */
    public static final int ALERT_HISTORY = 200;

    /** Causes kept in an alert. Of those that have ended, it keeps its first and the newest others. */
    public static final int STANDING_CAUSES = 2_000;

    public static final int ENDED_CAUSES = 100;
    public static final int SHELF_DAYS = 90;
    public static final int SHELVES_PER_VESSEL = 200;

    public static final int EVENT_BYTES = 64 * 1024;
    public static final int JSON_DEPTH = 32;

    private Limits() {}

    /** Throws {@link RejectedException} if the encoded event is too large. */
    public static void requireEventSize(byte[] bytes) {
        if (bytes.length > EVENT_BYTES) {
            throw new RejectedException(
                    RejectionCause.OVER_LIMIT,
                    "an event of " + bytes.length + " bytes is over the limit of " + EVENT_BYTES);
        }
    }
}
