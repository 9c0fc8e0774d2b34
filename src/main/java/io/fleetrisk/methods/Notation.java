package io.fleetrisk.methods;

import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The judgements that one assessment takes. Safe for use by several threads. */
public interface Notation {
    /**
     * Checks that the cell exists and, unless the value is absent, that the value can stand in it.
     *
     * @throws InvalidInputException naming the unknown expert, hazard, criterion or term, or what is off the scale
     */
    void check(Cell cell, @Nullable String value);

    /** Whether two valid judgements of one cell say the same, as 3 in a pair and 1/3 in its mirror do. */
    boolean agree(Judgement one, Judgement other);

    /** What an expert can be asked, for a form. */
    List<Question> questions();

    /**
     * One kind of judgement.
     *
     * @param criterion the criterion rated; absent for a comparison
     * @param items the ids that are compared in pairs; empty for a rating
     * @param perHazard whether the judgement names a hazard
     * @param hint the other forms that a value may take, in words
     */
    record Question(
            String label,
            @Nullable String criterion,
            List<String> items,
            boolean perHazard,
            List<Term> terms,
            String hint) {}
}
