package io.fleetrisk.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.OfflineVessel;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Cause;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.LevelCounts;
import io.fleetrisk.risk.fleet.Priority;
import io.fleetrisk.risk.fleet.WindowSize;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** A model of two ships, and records such as the stream writes for it. */
public final class Outputs {
    public static final Instant NOW = Instant.parse("2026-12-18T10:30:00Z");
    public static final Assessment LNG = AssessmentFiles.read(Path.of("src/test/resources/cases/lng-transfer"));
    public static final String FILTER = "cargo-filter/differential-pressure";
    public static final FleetModel MODEL = FleetModel.of(
            List.of(LNG),
            List.of(
                    new Vessel("alpha", "Alpha", List.of(LNG.id()), "lng", "9074729", null),
                    Vessel.of("bravo", LNG.id())));

    private Outputs() {}

    /** With a reading of the cargo filter in bar, if one is given: 0.2 is normal and 0.8 its alarm. */
    public static Ranking ranking(Assessment assessment, String vesselId, double... readings) {
        OfflineVessel vessel = new OfflineVessel(assessment, vesselId, NOW);
        for (double reading : readings) {
            vessel.accept(ConditionEvent.reading(vesselId, NOW, FILTER, reading));
        }
        return vessel.ranking();
    }

    public static FleetPriorities priorities(int vessels) {
        return new FleetPriorities(
                LNG.id(),
                LNG.version(),
                NOW,
                DataStatus.LIVE,
                List.of(new Priority("bravo", "S17", "Clogged filter", 0.47, Level.MEDIUM, DataStatus.LIVE)),
                new LevelCounts(vessels - 1, 1, 0, 0, 0));
    }

    /** One on the cargo filter, at its first step. If it has cleared, it has been seen. */
    public static Alert alert(String id, Alert.State state, Instant time) {
        return alert(id, "S17", Level.MEDIUM, state, state != Alert.State.OPEN, time);
    }

    /** With no hazard, it is the data alert of a silent vessel. */
    public static Alert alert(String id, String hazard, Level priority, Alert.State state, boolean seen, Instant time) {
        boolean data = hazard == null;
        Instant cleared = state == Alert.State.CLEARED ? time : null;
        return new Alert(
                id,
                data ? Alert.Type.DATA : Alert.Type.HAZARD,
                Alert.vesselOf(id),
                data ? null : LNG.id(),
                hazard,
                Level.MEDIUM,
                state,
                List.of(data ? Alert.Ground.SILENT : Alert.Ground.CONDITION),
                data ? "silent" : "the filter is at its alarm limit",
                time,
                time,
                List.of(new Alert.Entry(time, Alert.Action.RAISED, Level.MEDIUM, null, "at its limit", 1)),
                priority,
                List.of(new Cause(
                        data ? null : FILTER, null, data ? Cause.Kind.SILENT : Cause.Kind.READING, time, cleared)),
                time,
                1,
                time,
                seen,
                cleared,
                null,
                false,
                null,
                null);
    }

    /** The data alert of a vessel that was silent, and now reports but has a sensor out of range. */
    static Alert faultyAfterSilence(String id, Instant time) {
        return new Alert(
                id,
                Alert.Type.DATA,
                Alert.vesselOf(id),
                null,
                null,
                Level.MEDIUM,
                Alert.State.OPEN,
                List.of(Alert.Ground.SILENT, Alert.Ground.FAULTY),
                "readings outside the valid range",
                time,
                time,
                List.of(new Alert.Entry(time, Alert.Action.RAISED, Level.MEDIUM, null, "silent", 1)),
                Level.MEDIUM,
                List.of(
                        new Cause(null, null, Cause.Kind.SILENT, time, time),
                        new Cause(FILTER, null, Cause.Kind.FAULTY, time, null)),
                time,
                2,
                time,
                false,
                null,
                null,
                false,
                null,
                null);
    }

    public static FleetWindow window(WindowSize size, Instant start, int reporting) {
        return new FleetWindow(LNG.id(), "S17", size, start, reporting, 1, 0.5, 1, 3, 0);
    }

    public static Rejection rejection(String vesselId, Instant time, String input) {
        return new Rejection(
                time,
                RejectionCause.BAD_UNIT,
                "kg does not convert to bar",
                vesselId,
                "fleetrisk.conditions",
                "http",
                input.getBytes(UTF_8),
                false);
    }
}
