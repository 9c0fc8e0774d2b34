package io.fleetrisk.formats.events;

/** Whether 01/02/2026 starts with its day or its month. */
public enum DateOrder {
    DMY,
    MDY
}
