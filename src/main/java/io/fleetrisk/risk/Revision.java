package io.fleetrisk.risk;

import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Judgement;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A live judgement that is in force on a vessel. A rating has a criterion; a comparison has left and right. */
public record Revision(
        String expert,
        @Nullable String hazard,
        @Nullable String criterion,
        @Nullable String left,
        @Nullable String right,
        String value,
        Instant time) {
    public static Revision of(Cell cell, String value, Instant time) {
        if (cell instanceof Cell.Rating rating) {
            return new Revision(rating.expert(), rating.hazard(), rating.criterion(), null, null, value, time);
        }
        Cell.Pair pair = (Cell.Pair) cell;
        return new Revision(pair.expert(), pair.hazard(), null, pair.left(), pair.right(), value, time);
    }

    public Judgement toJudgement() {
        return new Judgement(Cell.of(expert, hazard, criterion, left, right), value);
    }
}
