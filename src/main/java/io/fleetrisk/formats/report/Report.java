package io.fleetrisk.formats.report;

import io.fleetrisk.analysis.Comparison;
import io.fleetrisk.analysis.Explanation;
import io.fleetrisk.analysis.Sensitivity;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.risk.Ranking;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A ranking with all that was asked for beside it.
 *
 * @param explained whether the explanation is shown in full; the HTML report always shows the weights and judgements
 * @param conditions absent if none were given
 * @param notes how the files were read
 */
public record Report(
        Assessment assessment,
        Ranking ranking,
        Explanation explanation,
        boolean explained,
        @Nullable Comparison comparison,
        @Nullable Sensitivity sensitivity,
        @Nullable Conditions conditions,
        List<String> notes) {

    /**
     * What became of each value in the files of conditions.
     *
     * @param unused for signals or assessments that this one does not use
     * @param missing null, empty or of bad quality
     * @param otherVessels left out by the choice of vessel
     * @param rejections the first of those rejected, each with its place
     */
    public record Conditions(
            long applied, long unused, long missing, long otherVessels, long rejected, List<String> rejections) {
        public String summary() {
            return applied + " applied, " + unused + " unused, " + missing + " missing, " + rejected + " rejected"
                    + (otherVessels == 0 ? "" : ", " + otherVessels + " from other vessels");
        }
    }

    /** The ranking's warnings and those of reading, with one more if it rests on less than all the conditions given. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(ranking.warnings());
        warnings.addAll(Notes.warnings(notes));
        if (conditions != null && conditions.rejected() > 0) {
            warnings.add("the ranking leaves out " + conditions.rejected() + " rejected "
                    + (conditions.rejected() == 1 ? "condition, at " : "conditions, the first at ")
                    + conditions.rejections().get(0));
        }
        if (conditions != null && conditions.applied() == 0) {
            warnings.add("none of the conditions was applied, so this is the baseline ranking");
        }
        return warnings;
    }

    /** Whether evidence or live judgements could have moved anything. */
    boolean isLive() {
        return conditions != null || !ranking.revisions().isEmpty();
    }
}
