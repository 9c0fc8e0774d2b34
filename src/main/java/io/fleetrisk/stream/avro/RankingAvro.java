package io.fleetrisk.stream.avro;

import static io.fleetrisk.stream.avro.Symbols.KIND;
import static io.fleetrisk.stream.avro.Symbols.LEVEL;
import static io.fleetrisk.stream.avro.Symbols.STATUS;
import static io.fleetrisk.stream.avro.Symbols.each;

import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Revision;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.UnratedHazard;
import io.fleetrisk.stream.Codec;
import java.util.List;
import java.util.TreeMap;

/** Rankings in Avro. */
public final class RankingAvro {
    public static final Codec<Ranking> RANKING =
            AvroCodec.of(new io.fleetrisk.avro.Ranking()).via(RankingAvro::write, RankingAvro::read);

    private RankingAvro() {}

    private static io.fleetrisk.avro.Ranking write(Ranking r) {
        return new io.fleetrisk.avro.Ranking(
                r.vesselId(),
                r.assessment(),
                r.method(),
                r.modelVersion(),
                r.time(),
                STATUS.write(r.dataStatus()),
                each(r.hazards(), RankingAvro::write),
                each(r.unrated(), RankingAvro::write),
                r.warnings(),
                each(r.revisions(), RankingAvro::write));
    }

    private static Ranking read(io.fleetrisk.avro.Ranking a) {
        return new Ranking(
                a.getVesselId(),
                a.getAssessment(),
                a.getMethod(),
                a.getModelVersion(),
                a.getTime(),
                STATUS.read(a.getDataStatus()),
                each(a.getHazards(), RankingAvro::read),
                each(a.getUnrated(), RankingAvro::read),
                List.copyOf(a.getWarnings()),
                each(a.getRevisions(), RankingAvro::read));
    }

    /** The details are sorted so that equal rankings have equal bytes. */
    private static io.fleetrisk.avro.RankedHazard write(RankedHazard h) {
        return new io.fleetrisk.avro.RankedHazard(
                h.id(),
                h.name(),
                h.rank(),
                h.score(),
                h.riskIndex(),
                h.baselineIndex(),
                h.judgedIndex(),
                LEVEL.write(h.level()),
                h.lift(),
                h.condition(),
                h.fleetExperience(),
                each(h.evidence(), RankingAvro::write),
                h.reasons(),
                h.details().size() < 2 ? h.details() : new TreeMap<>(h.details()));
    }

    private static RankedHazard read(io.fleetrisk.avro.RankedHazard a) {
        return new RankedHazard(
                a.getId(),
                a.getName(),
                a.getRank(),
                a.getScore(),
                a.getRiskIndex(),
                a.getBaselineIndex(),
                a.getJudgedIndex(),
                LEVEL.read(a.getLevel()),
                a.getLift(),
                a.getCondition(),
                a.getFleetExperience(),
                each(a.getEvidence(), RankingAvro::read),
                List.copyOf(a.getReasons()),
                a.getDetails());
    }

    private static io.fleetrisk.avro.UnratedHazard write(UnratedHazard h) {
        return new io.fleetrisk.avro.UnratedHazard(
                h.id(), h.name(), h.reason(), h.condition(), each(h.evidence(), RankingAvro::write));
    }

    private static UnratedHazard read(io.fleetrisk.avro.UnratedHazard a) {
        return new UnratedHazard(
                a.getId(), a.getName(), a.getReason(), a.getCondition(), each(a.getEvidence(), RankingAvro::read));
    }

    private static io.fleetrisk.avro.SignalEvidence write(SignalEvidence e) {
        return new io.fleetrisk.avro.SignalEvidence(
                e.signal(),
                e.source(),
                e.kind() == null ? null : KIND.write(e.kind()),
                e.value(),
                e.unit(),
                e.degree(),
                e.time(),
                STATUS.write(e.status()));
    }

    private static SignalEvidence read(io.fleetrisk.avro.SignalEvidence a) {
        return new SignalEvidence(
                a.getSignal(),
                a.getSource(),
                a.getKind() == null ? null : KIND.read(a.getKind()),
                a.getValue(),
                a.getUnit(),
                a.getDegree(),
                a.getTime(),
                STATUS.read(a.getStatus()));
    }

    private static io.fleetrisk.avro.Revision write(Revision r) {
        return new io.fleetrisk.avro.Revision(
                r.expert(), r.hazard(), r.criterion(), r.left(), r.right(), r.value(), r.time());
    }

    private static Revision read(io.fleetrisk.avro.Revision a) {
        return new Revision(
                a.getExpert(), a.getHazard(), a.getCriterion(), a.getLeft(), a.getRight(), a.getValue(), a.getTime());
    }
}
