package io.fleetrisk.risk.watch;

import io.fleetrisk.model.ConditionKind;

/**
 * The person who reported a failure, a repair or an all-clear.
 *
 * @param note may be empty
 */
public record Reporter(String by, String note) {
    public static boolean mayReport(ConditionKind kind) {
        return kind == ConditionKind.FAILURE || kind == ConditionKind.REPAIRED || kind == ConditionKind.CLEARED;
    }
}
