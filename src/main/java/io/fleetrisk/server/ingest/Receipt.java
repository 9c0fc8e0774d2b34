package io.fleetrisk.server.ingest;

import java.util.List;

/**
 * What became of a batch. Each of its values is accepted, missing or rejected.
 *
 * @param unused how many of the accepted values feed no signal of the model
 */
public record Receipt(int accepted, int unused, int missing, List<Refusal> rejected) {
    /** A rejected value, by its place in the batch from 0. */
    public record Refusal(int index, String reason) {}

    public Receipt {
        rejected = List.copyOf(rejected);
    }
}
