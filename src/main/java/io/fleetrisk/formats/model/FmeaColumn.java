package io.fleetrisk.formats.model;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of an ordinary FMEA sheet, each with patterns for its usual headings once folded, best first. */
enum FmeaColumn {
    MODE(
            "failure mode",
            "(?:potential|possible)?(?:failuremodes?|modes?offailure|faultmodes?)(?:description|name|fm)?",
            "(?:potential|possible)?(?:failures?|faults?)(?:description|type)?|mode|fehler(?:art)?",
            "hazards?|risks?|fm"),
    SEVERITY("severity", "severity(?:of(?:the)?(?:effects?|failure))?s?|sev|s|bedeutung", "consequences?|impact"),
    OCCURRENCE(
            "occurrence",
            "(?:(?:probability|likelihood|frequency)of)?occurr?[ea]nce(?:probability|likelihood|frequency)?o?|occ|occur|o|auftreten",
            "(?:failure)?(?:probability|likelihood|frequency)(?:offailure)?|prob|freq|p|l"),
    DETECTION(
            "detection",
            "(?:(?:probability|likelihood|difficulty|ease)of)?(?:non)?detect(?:ion|[ai]bility)?(?:difficulty)?d?|det|detec|d|entdeckung"),
    ID("id", "(?:failuremode|failure|fmea|fm|hazard)(?:id|no|ref|code)", "id|ref|no|nr|#|number|code|itemno"),
    ITEM(
            "item",
            "(?:item|component|equipment|system|subsystem|part|processstep|process|function|step)s?(?:name|function|input)?"),
    EFFECT("effect", "(?:potential|possible)?(?:failure|end|local)?effects?(?:offailure)?"),
    CAUSE("cause", "(?:potential|possible)?(?:failure|root)?causes?(?:mechanisms?)?(?:offailure)?"),
    CONTROL("control", ".{0,40}(?:controls?|detectionmethods?|detectionmeasures?)(?:detection)?"),
    EXPERT("expert", "expert(?:id)?"),
    RPN("RPN", "rpn|riskprioritynumber|rpz");

    static final List<FmeaColumn> RATINGS = List.of(SEVERITY, OCCURRENCE, DETECTION);

    private static final Pattern FILLER = Pattern.compile(
            "^(?:initial|original)|(?:ratings?|ranking|rank|score|index|level|value)?(?:1(?:to)?\\d{1,2})?$");

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<Pattern> patterns;

    FmeaColumn(String label, String... patterns) {
        this.label = label;
        this.patterns = Stream.of(patterns).map(Pattern::compile).toList();
    }

    /** How well a heading fits: 0 is best, and nothing is no fit. */
    OptionalInt fit(String heading) {
        String folded =
                FILLER.matcher(Labels.fold(Labels.withoutAsides(heading))).replaceAll("");
        return IntStream.range(0, patterns.size())
                .filter(i -> patterns.get(i).matcher(folded).matches())
                .findFirst();
    }

    /** The id of the criterion that a rating column holds. */
    String criterion() {
        return name().substring(0, 1);
    }

    /** What a rating is a rating of. Where that is merged over several rows, so is the rating. */
    FmeaColumn subject() {
        return this == SEVERITY ? EFFECT : this == OCCURRENCE ? CAUSE : CONTROL;
    }

    @Override
    public String toString() {
        return label;
    }
}
