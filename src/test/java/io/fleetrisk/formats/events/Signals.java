package io.fleetrisk.formats.events;

import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.model.SignalCatalogue;
import java.nio.file.Path;
import java.util.List;

/** The signals of the small pump study that these tests share. */
final class Signals {
    static final ModelledSignals PUMP = ModelledSignals.of(
            SignalCatalogue.of(
                    List.of(AssessmentFiles.read(Path.of("src/test/resources/ship-data/config/assessments/pump")))),
            null);

    private Signals() {}
}
