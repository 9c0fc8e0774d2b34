package io.fleetrisk.server.ingest;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;

/**
 * What became of a batch. Each of its values is accepted, missing or rejected.
 *
 * @param unused how many of the accepted values feed no signal of the model
 * @param notes what was inferred in reading it
 */
public record Receipt(
        int accepted,
        int unused,
        int missing,
        List<Refusal> rejected,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> notes) {
    /** A rejected value, by its place in the batch from 0. */
    public record Refusal(int index, String reason) {}

    public Receipt {
        rejected = List.copyOf(rejected);
        notes = List.copyOf(notes);
    }

    public Receipt(int accepted, int unused, int missing, List<Refusal> rejected) {
        this(accepted, unused, missing, rejected, List.of());
    }

    Receipt with(List<String> told) {
        return new Receipt(accepted, unused, missing, rejected, told);
    }
}
