package io.fleetrisk.stream.avro;

import io.fleetrisk.avro.Condition;
import io.fleetrisk.avro.Judgement;
import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.Revision;
import io.fleetrisk.stream.Codec;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Input events, and their rejections, in Avro. */
public final class EventAvro {
    public static final Codec<ConditionEvent> CONDITION = AvroCodec.of(new Condition())
            .readingWith(new ConditionReader())
            .via(
                    e -> new Condition(
                            e.vesselId(),
                            e.time(),
                            e.signal(),
                            Symbols.KIND.write(e.kind()),
                            e.value(),
                            e.unit(),
                            e.source()),
                    a -> new ConditionEvent(
                            a.getVesselId(),
                            a.getTime(),
                            a.getSignal(),
                            Symbols.KIND.read(a.getKind()),
                            a.getValue(),
                            a.getUnit(),
                            a.getSource()));

    public static final Codec<JudgementEvent> JUDGEMENT = AvroCodec.of(new Judgement())
            .via(
                    EventAvro::write,
                    a -> new JudgementEvent(
                            a.getVesselId(),
                            a.getTime(),
                            a.getAssessment(),
                            Cell.of(a.getExpert(), a.getHazard(), a.getCriterion(), a.getLeft(), a.getRight()),
                            a.getValue(),
                            a.getReason()));

    public static final Codec<Acknowledgement> ACKNOWLEDGEMENT = AvroCodec.of(new io.fleetrisk.avro.Acknowledgement())
            .via(
                    e -> new io.fleetrisk.avro.Acknowledgement(e.alertId(), e.time(), e.by(), e.note(), e.step()),
                    a -> new Acknowledgement(a.getAlertId(), a.getTime(), a.getBy(), a.getNote(), a.getStep()));

    public static final Codec<Rejection> REJECTION = AvroCodec.of(new io.fleetrisk.avro.Rejection())
            .via(
                    r -> new io.fleetrisk.avro.Rejection(
                            r.time(),
                            r.cause().toString(),
                            r.reason(),
                            r.vesselId(),
                            r.topic(),
                            r.origin(),
                            ByteBuffer.wrap(r.bytes()),
                            r.truncated()),
                    a -> new Rejection(
                            a.getTime(),
                            cause(a.getCause()),
                            a.getReason(),
                            a.getVesselId(),
                            a.getTopic(),
                            a.getOrigin(),
                            AvroCodec.bytes(a.getBytes()),
                            a.getTruncated()));

    private EventAvro() {}

    private static Judgement write(JudgementEvent event) {
        Revision cell = Revision.of(event.cell(), "", event.time());
        return new Judgement(
                event.vesselId(),
                event.time(),
                event.assessment(),
                cell.expert(),
                cell.hazard(),
                cell.criterion(),
                cell.left(),
                cell.right(),
                event.value(),
                event.reason());
    }

    /** A cause from a newer release still has its reason in words. */
    private static RejectionCause cause(String code) {
        return Arrays.stream(RejectionCause.values())
                .filter(cause -> cause.toString().equals(code))
                .findFirst()
                .orElse(RejectionCause.MALFORMED);
    }
}
