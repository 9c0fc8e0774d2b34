package io.fleetrisk.stream.avro;

import static io.fleetrisk.stream.avro.Symbols.LEVEL;
import static io.fleetrisk.stream.avro.Symbols.each;

import io.fleetrisk.avro.AlertStep;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.stream.Codec;
import java.util.List;

/** The worklist in Avro. */
public final class WorklistAvro {
    public static final Codec<Worklist> WORKLIST = AvroCodec.of(new io.fleetrisk.avro.Worklist())
            .via(
                    list -> new io.fleetrisk.avro.Worklist(list.total(), each(list.items(), WorklistAvro::write)),
                    a -> new Worklist(a.getTotal(), each(a.getItems(), WorklistAvro::read)));

    private WorklistAvro() {}

    private static io.fleetrisk.avro.WorklistItem write(WorklistItem i) {
        return new io.fleetrisk.avro.WorklistItem(
                i.type().toString(),
                i.vesselId(),
                i.assessment(),
                i.hazard(),
                LEVEL.write(i.priority()),
                i.state() == null ? null : AlertAvro.STATE.write(i.state()),
                i.seen(),
                i.since(),
                i.reason(),
                i.action(),
                i.count(),
                i.alertIds(),
                each(i.unseen(), step -> new AlertStep(step.id(), step.step())),
                each(i.causes(), AlertAvro::write),
                i.condition());
    }

    private static WorklistItem read(io.fleetrisk.avro.WorklistItem a) {
        return new WorklistItem(
                Symbols.named(WorklistItem.Type.class, a.getType()),
                a.getVesselId(),
                a.getAssessment(),
                a.getHazard(),
                LEVEL.read(a.getPriority()),
                a.getState() == null ? null : AlertAvro.STATE.read(a.getState()),
                a.getSeen(),
                a.getSince(),
                a.getReason(),
                a.getAction(),
                a.getCount(),
                List.copyOf(a.getAlertIds()),
                each(a.getUnseen(), step -> new WorklistItem.Step(step.getId(), step.getStep())),
                each(a.getCauses(), AlertAvro::read),
                a.getCondition());
    }
}
