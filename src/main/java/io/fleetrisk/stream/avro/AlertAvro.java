package io.fleetrisk.stream.avro;

import static io.fleetrisk.stream.avro.Symbols.LEVEL;
import static io.fleetrisk.stream.avro.Symbols.each;

import io.fleetrisk.avro.AlertAction;
import io.fleetrisk.avro.AlertEntry;
import io.fleetrisk.avro.AlertGround;
import io.fleetrisk.avro.AlertState;
import io.fleetrisk.avro.AlertType;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.stream.Codec;

/** Alerts in Avro. */
public final class AlertAvro {
    public static final Codec<Alert> ALERT =
            AvroCodec.of(new io.fleetrisk.avro.Alert()).via(AlertAvro::write, AlertAvro::read);

    private static final Symbols<Alert.Type, AlertType> TYPE = new Symbols<>(Alert.Type.class, AlertType.class);
    private static final Symbols<Alert.State, AlertState> STATE = new Symbols<>(Alert.State.class, AlertState.class);
    private static final Symbols<Alert.Ground, AlertGround> GROUND =
            new Symbols<>(Alert.Ground.class, AlertGround.class);
    private static final Symbols<Alert.Action, AlertAction> ACTION =
            new Symbols<>(Alert.Action.class, AlertAction.class);

    private AlertAvro() {}

    private static io.fleetrisk.avro.Alert write(Alert a) {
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

    private static Alert read(io.fleetrisk.avro.Alert a) {
        return new Alert(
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
                        e -> new Alert.Entry(
                                e.getTime(),
                                ACTION.read(e.getAction()),
                                LEVEL.read(e.getLevel()),
                                e.getBy(),
                                e.getNote())));
    }
}
