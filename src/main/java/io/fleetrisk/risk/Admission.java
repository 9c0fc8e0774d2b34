package io.fleetrisk.risk;

import static io.fleetrisk.model.RejectionCause.BAD_JUDGEMENT;
import static io.fleetrisk.model.RejectionCause.BAD_TIME;
import static io.fleetrisk.model.RejectionCause.BAD_UNIT;
import static io.fleetrisk.model.RejectionCause.BAD_VALUE;
import static io.fleetrisk.model.RejectionCause.MALFORMED;
import static io.fleetrisk.model.RejectionCause.OVER_LIMIT;
import static io.fleetrisk.model.RejectionCause.UNKNOWN_ASSESSMENT;
import static io.fleetrisk.model.RejectionCause.UNKNOWN_VESSEL;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.SignalCatalogue;
import io.fleetrisk.model.Units;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.Study;
import io.fleetrisk.risk.evidence.VesselEvidence;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Checks events against the model and the clock. Every way in uses it, so that all give the same verdict. Its methods
 * throw {@link RejectedException}. It is safe for use by several threads.
 */
public final class Admission {
    private static final Instant EARLIEST = Instant.parse("2000-01-01T00:00:00Z");
    private static final Duration MOST_AHEAD = Duration.ofMinutes(10);

    private final FleetModel model;
    private final Map<String, Study> studies = new HashMap<>();

    private Admission(FleetModel model) {
        this.model = model;
        model.assessments().forEach(assessment -> studies.put(assessment.id(), Study.of(assessment)));
    }

    public static Admission of(FleetModel model) {
        return new Admission(model);
    }

    public FleetModel model() {
        return model;
    }

    /** The study of an assessment of the model. */
    public Study study(String assessment) {
        return requireNonNull(studies.get(assessment), assessment);
    }

    /** The vessel as the event names it. */
    public static String vesselNamed(Event event) {
        if (event instanceof ConditionEvent condition) {
            return condition.vesselId();
        }
        return event instanceof JudgementEvent judgement
                ? judgement.vesselId()
                : Alert.vesselOf(((Acknowledgement) event).alertId());
    }

    public Vessel vessel(String name) {
        Vessel vessel = model.resolve(name);
        if (vessel == null) {
            throw new RejectedException(UNKNOWN_VESSEL, "unknown vessel " + Names.quote(name));
        }
        return vessel;
    }

    /** The event in the model's terms. Its signal is absent if the model does not use it, which is no fault. */
    public Observation admit(ConditionEvent event, Instant now) {
        Observation observation = observe(event, now);
        observation.requireValid();
        return observation;
    }

    /** As {@link #admit(ConditionEvent, Instant)}, but lets through a reading outside the valid range, which marks a faulty sensor. */
    public Observation observe(ConditionEvent event, Instant now) {
        Vessel vessel = vessel(event.vesselId());
        return observe(event, vessel, model.signals(vessel), now);
    }

    /** The same for a vessel that has been found. */
    public static Observation observe(ConditionEvent event, VesselEvidence vessel, Instant now) {
        return observe(event, vessel.vessel(), vessel.catalogue(), now);
    }

    private static Observation observe(ConditionEvent event, Vessel vessel, SignalCatalogue signals, Instant now) {
        checkTime(event.time(), now);
        checkLength("signal", event.signal(), Limits.SIGNAL_ID_LENGTH);
        checkLength("source", event.source(), Limits.TEXT_LENGTH);
        if (event.value() != null && !Double.isFinite(event.value())) {
            throw new RejectedException(BAD_VALUE, "the value " + event.value() + " is not a finite number");
        }
        Signal signal = signals.find(event.signal());
        String source = requireNonNullElse(event.source(), "");
        if (signal != null && !signal.id().equals(event.signal())) {
            source = source.isEmpty() ? event.signal() : event.signal() + " " + source;
        }
        double value = signal != null && event.kind() == ConditionKind.READING ? reading(event, signal) : 0;
        return new Observation(
                vessel, signal, source, event.kind(), value, event.time().toEpochMilli());
    }

    private static double reading(ConditionEvent event, Signal signal) {
        Double given = event.value();
        if (given == null) {
            throw new RejectedException(BAD_VALUE, "the reading of " + signal.id() + " has no value");
        }
        if (!signal.takesReadings()) {
            throw new RejectedException(
                    BAD_VALUE, signal.id() + " has no limits in the model, so it takes only discrete events");
        }
        String from = event.unit();
        String to = signal.unit();
        double value = given;
        if (from != null && !from.isBlank() && !from.equals(to)) {
            OptionalDouble converted = to == null ? OptionalDouble.empty() : Units.convert(given, from, to);
            value = converted.orElseThrow(() -> new RejectedException(
                    BAD_UNIT,
                    "the unit " + Names.quote(from) + " does not convert to that of " + signal.id() + ", which "
                            + (to == null ? "has none" : "is " + Names.quote(to))));
        }
        if (!Double.isFinite(value)) {
            throw new RejectedException(BAD_VALUE, "the value " + given + " is not finite in " + to);
        }
        return value + 0.0; // Makes -0.0 and 0.0 one reading.
    }

    /** The event under its vessel's own id, with its time in whole milliseconds. */
    public JudgementEvent admit(JudgementEvent event, Instant now) {
        Vessel vessel = vessel(event.vesselId());
        checkTime(event.time(), now);
        if (!vessel.assessments().contains(event.assessment())) {
            throw new RejectedException(
                    UNKNOWN_ASSESSMENT,
                    studies.containsKey(event.assessment())
                            ? "vessel " + vessel.id() + " does not use the assessment "
                                    + Names.quote(event.assessment())
                            : Names.unknown("assessment", event.assessment(), vessel.assessments()));
        }
        checkLength("value", event.value(), Limits.TEXT_LENGTH);
        checkLength("reason", event.reason(), Limits.NOTE_LENGTH);
        try {
            study(event.assessment()).notation().check(event.cell(), event.value());
        } catch (InvalidInputException e) {
            throw new RejectedException(BAD_JUDGEMENT, e.reason(), e);
        }
        return new JudgementEvent(
                vessel.id(),
                event.time().truncatedTo(ChronoUnit.MILLIS),
                event.assessment(),
                event.cell(),
                event.value(),
                event.reason());
    }

    /** Checks all but that the alert exists. */
    public static Acknowledgement admit(Acknowledgement event, Instant now) {
        checkTime(event.time(), now);
        checkLength("by", event.by(), Limits.TEXT_LENGTH);
        checkLength("note", event.note(), Limits.NOTE_LENGTH);
        if (event.by().isBlank()) {
            throw new RejectedException(MALFORMED, "an acknowledgement needs 'by': who saw the alert");
        }
        if (event.step() != null && event.step() < 1) {
            throw new RejectedException(MALFORMED, "an alert's steps count from 1, not " + event.step());
        }
        return new Acknowledgement(
                event.alertId(), event.time().truncatedTo(ChronoUnit.MILLIS), event.by(), event.note(), event.step());
    }

    /** Refuses a time that no working clock gives. */
    public static void checkTime(Instant time, Instant now) {
        if (time.isBefore(EARLIEST)) {
            throw new RejectedException(
                    BAD_TIME, "the time " + time + " is before 2000; the sender's clock may have been reset");
        }
        if (time.isAfter(now.plus(MOST_AHEAD))) {
            throw new RejectedException(
                    BAD_TIME,
                    "the time " + time + " is in the future, more than 10 minutes ahead of the clock (" + now + ")");
        }
    }

    private static void checkLength(String field, @Nullable String text, int length) {
        try {
            Names.requireLength(field, text, length);
        } catch (InvalidInputException e) {
            throw new RejectedException(OVER_LIMIT, e.reason(), e);
        }
    }
}
