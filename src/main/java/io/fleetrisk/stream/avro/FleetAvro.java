package io.fleetrisk.stream.avro;

import static io.fleetrisk.stream.avro.Symbols.LEVEL;
import static io.fleetrisk.stream.avro.Symbols.STATUS;
import static io.fleetrisk.stream.avro.Symbols.each;

import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.LevelCounts;
import io.fleetrisk.risk.fleet.Priority;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.stream.Codec;

/** The fleet's priorities and windows in Avro. */
public final class FleetAvro {
    public static final Codec<FleetPriorities> PRIORITIES =
            AvroCodec.of(new io.fleetrisk.avro.FleetPriorities()).via(FleetAvro::write, FleetAvro::read);

    public static final Codec<FleetWindow> WINDOW = AvroCodec.of(new io.fleetrisk.avro.FleetWindow())
            .via(
                    w -> new io.fleetrisk.avro.FleetWindow(
                            w.assessment(),
                            w.hazard(),
                            w.size().toString(),
                            w.start(),
                            w.vesselsReporting(),
                            w.vesselsDegraded(),
                            w.meanPeak(),
                            w.maxPeak(),
                            w.alarms(),
                            w.failures()),
                    a -> new FleetWindow(
                            a.getAssessment(),
                            a.getHazard(),
                            WindowSize.parse(a.getSize()),
                            a.getStart(),
                            a.getVesselsReporting(),
                            a.getVesselsDegraded(),
                            a.getMeanPeak(),
                            a.getMaxPeak(),
                            a.getAlarms(),
                            a.getFailures()));

    private FleetAvro() {}

    private static io.fleetrisk.avro.FleetPriorities write(FleetPriorities f) {
        LevelCounts n = f.vesselsByLevel();
        return new io.fleetrisk.avro.FleetPriorities(
                f.assessment(),
                f.modelVersion(),
                f.time(),
                STATUS.write(f.dataStatus()),
                each(
                        f.priorities(),
                        p -> new io.fleetrisk.avro.Priority(
                                p.vesselId(),
                                p.hazard(),
                                p.name(),
                                p.riskIndex(),
                                LEVEL.write(p.level()),
                                STATUS.write(p.dataStatus()))),
                new io.fleetrisk.avro.LevelCounts(n.low(), n.medium(), n.high(), n.critical(), n.unrated()));
    }

    private static FleetPriorities read(io.fleetrisk.avro.FleetPriorities a) {
        io.fleetrisk.avro.LevelCounts n = a.getVesselsByLevel();
        return new FleetPriorities(
                a.getAssessment(),
                a.getModelVersion(),
                a.getTime(),
                STATUS.read(a.getDataStatus()),
                each(
                        a.getPriorities(),
                        p -> new Priority(
                                p.getVesselId(),
                                p.getHazard(),
                                p.getName(),
                                p.getRiskIndex(),
                                LEVEL.read(p.getLevel()),
                                STATUS.read(p.getDataStatus()))),
                new LevelCounts(n.getLow(), n.getMedium(), n.getHigh(), n.getCritical(), n.getUnrated()));
    }
}
