package io.fleetrisk.stream.avro;

import static io.fleetrisk.stream.avro.Symbols.LEVEL;
import static io.fleetrisk.stream.avro.Symbols.each;

import io.fleetrisk.avro.AlertAction;
import io.fleetrisk.avro.AlertCause;
import io.fleetrisk.avro.AlertEntry;
import io.fleetrisk.avro.AlertGround;
import io.fleetrisk.avro.AlertState;
import io.fleetrisk.avro.AlertType;
import io.fleetrisk.avro.AlertV2;
import io.fleetrisk.avro.AlertV2Entry;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.AlertV1;
import io.fleetrisk.risk.alerts.Cause;
import io.fleetrisk.stream.Codec;
import org.jspecify.annotations.Nullable;

/** Alerts in Avro. */
public final class AlertAvro {
    private static final AvroCodec<io.fleetrisk.avro.Alert> FIRST = AvroCodec.of(new io.fleetrisk.avro.Alert());
    public static final Codec<AlertV1> V1 = FIRST.via(AlertAvro::write, AlertAvro::read);
    public static final Codec<Alert> V2 = AvroCodec.of(new AlertV2()).via(AlertAvro::write, AlertAvro::read);

    static final Symbols<Alert.State, AlertState> STATE = new Symbols<>(Alert.State.class, AlertState.class);
    private static final Symbols<Alert.Type, AlertType> TYPE = new Symbols<>(Alert.Type.class, AlertType.class);
    private static final Symbols<Alert.Ground, AlertGround> GROUND =
            new Symbols<>(Alert.Ground.class, AlertGround.class);
    private static final Symbols<Alert.Action, AlertAction> ACTION =
            new Symbols<>(Alert.Action.class, AlertAction.class);

    private AlertAvro() {}

    public static boolean isV1(byte[] bytes) {
        return FIRST.recognises(bytes);
    }

    private static io.fleetrisk.avro.Alert write(AlertV1 a) {
        return new io.fleetrisk.avro.Alert(
                a.id(),
                TYPE.write(a.type()),
                a.vesselId(),
                a.assessment(),
                a.hazard(),
                LEVEL.write(a.level()),
                STATE.write(a.state()),
                each(a.grounds(), GROUND::write),
                a.reason(),
                a.raisedAt(),
                a.updatedAt(),
                each(
                        a.history(),
                        e -> new AlertEntry(
                                e.time(), ACTION.write(e.action()), LEVEL.write(e.level()), e.by(), e.note())));
    }

    private static AlertV1 read(io.fleetrisk.avro.Alert a) {
        return new AlertV1(
                a.getId(),
                TYPE.read(a.getType()),
                a.getVesselId(),
                a.getAssessment(),
                a.getHazard(),
                LEVEL.read(a.getLevel()),
                STATE.read(a.getState()),
                each(a.getGrounds(), GROUND::read),
                a.getReason(),
                a.getRaisedAt(),
                a.getUpdatedAt(),
                each(
                        a.getHistory(),
                        e -> new AlertV1.Entry(
                                e.getTime(),
                                ACTION.read(e.getAction()),
                                LEVEL.read(e.getLevel()),
                                e.getBy(),
                                e.getNote())));
    }

    private static AlertV2 write(Alert a) {
        return new AlertV2(
                a.id(),
                TYPE.write(a.type()),
                a.vesselId(),
                a.assessment(),
                a.hazard(),
                LEVEL.write(a.level()),
                STATE.write(a.state()),
                each(a.grounds(), GROUND::write),
                a.reason(),
                a.raisedAt(),
                a.updatedAt(),
                each(
                        a.history(),
                        e -> new AlertV2Entry(
                                e.time(),
                                ACTION.write(e.action()),
                                LEVEL.write(e.level()),
                                e.by(),
                                e.note(),
                                e.step())),
                LEVEL.write(a.priority()),
                each(a.causes(), AlertAvro::write),
                a.since(),
                a.step(),
                a.steppedAt(),
                a.seen(),
                a.clearedAt(),
                a.action(),
                a.shelved(),
                a.unshelvedAt(),
                a.failedAt());
    }

    /** A text from the model, which all the alerts of a hazard repeat. */
    private static @Nullable String shared(@Nullable String text) {
        return text == null ? null : text.intern();
    }

    private static Alert read(AlertV2 a) {
        return new Alert(
                a.getId(),
                TYPE.read(a.getType()),
                a.getVesselId(),
                shared(a.getAssessment()),
                shared(a.getHazard()),
                LEVEL.read(a.getLevel()),
                STATE.read(a.getState()),
                each(a.getGrounds(), GROUND::read),
                a.getReason(),
                a.getRaisedAt(),
                a.getUpdatedAt(),
                each(
                        a.getHistory(),
                        e -> new Alert.Entry(
                                e.getTime(),
                                ACTION.read(e.getAction()),
                                LEVEL.read(e.getLevel()),
                                e.getBy(),
                                e.getNote(),
                                e.getStep())),
                LEVEL.read(a.getPriority()),
                each(a.getCauses(), AlertAvro::read),
                a.getSince(),
                a.getStep(),
                a.getSteppedAt(),
                a.getSeen(),
                a.getClearedAt(),
                shared(a.getAction()),
                a.getShelved(),
                a.getUnshelvedAt(),
                a.getFailedAt());
    }

    static AlertCause write(Cause c) {
        return new AlertCause(c.signal(), c.source(), c.kind().name(), c.since(), c.until());
    }

    static Cause read(AlertCause c) {
        return new Cause(
                c.getSignal(), c.getSource(), Symbols.named(Cause.Kind.class, c.getKind()), c.getSince(), c.getUntil());
    }
}
