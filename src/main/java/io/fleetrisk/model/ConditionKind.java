package io.fleetrisk.model;

/** What a condition event reports. */
public enum ConditionKind {
    READING,
    WARNING,
    ALARM,
    CLEARED,
    FAILURE,
    REPAIRED
}
