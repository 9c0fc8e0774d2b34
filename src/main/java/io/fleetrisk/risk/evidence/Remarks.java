package io.fleetrisk.risk.evidence;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Durations;
import io.fleetrisk.model.Signal;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.Wording;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a ranking's {@code reasons} and {@code details} say of its signals. Each remark starts with the signal's id. */
public final class Remarks {
    private static final String EXPECTED = "expected:";
    private static final String LIMIT = "limit:";

    private Remarks() {}

    /** What sets a hazard's condition, which must be above 0. */
    static String worst(List<SignalLink> links, List<SignalEvidence> evidence) {
        SignalEvidence worst = Collections.max(evidence, Comparator.comparingDouble(SignalEvidence::degree));
        SignalLink link = links.get(evidence.indexOf(worst));
        Deviation deviation = link.deviation();
        return deviation != null && worst.degree() > link.currentDegree(false)
                ? worst.signal() + " " + deviation.describe(worst.unit())
                : Wording.worst(evidence);
    }

    /** Adds why a signal does not count, or not in full. */
    static void add(SignalLink link, List<String> reasons) {
        Signal listing = link.listing();
        SignalState state = link.state();
        Gates.Phase phase = link.phase();
        if (phase == Gates.Phase.IDLE) {
            reasons.add(listing.id() + " is idle: " + link.gates().whyIdle(state.newestEvent()));
        } else if (phase == Gates.Phase.SETTLING) {
            reasons.add(listing.id() + " is settling after a start: its readings count from "
                    + Instant.ofEpochMilli(link.gates().presentSince(state.newestEvent())));
        } else if (link.lacksCurve()) {
            reasons.add(listing.id() + " has nothing learned on this vessel");
        } else if (listing.learn() != null
                && state.sensorArray().length > 0
                && !requireNonNull(link.deviation()).isKnown()) {
            reasons.add(listing.id() + " " + requireNonNull(link.deviation()).describe(null));
        }
        if (listing.frozenAfter() != null
                && state.sensors().stream()
                        .anyMatch(sensor -> state.isFaulty(sensor) && sensor.isFrozen(listing, link.gates()))) {
            reasons.add(listing.id() + " is frozen: its readings have not changed for "
                    + Durations.format(listing.frozenAfter()));
        }
    }

    /** The method's figures, with the expected value and the limit of each learned signal. */
    static Map<String, Double> details(List<SignalLink> links, Map<String, Double> ofMethod) {
        Map<String, Double> details = ofMethod;
        for (SignalLink link : links) {
            Deviation deviation = link.deviation();
            if (deviation != null && !Double.isNaN(deviation.expected())) {
                details = new LinkedHashMap<>(details);
                details.put(EXPECTED + link.listing().id(), deviation.expected());
                details.put(LIMIT + link.listing().id(), deviation.limit());
            }
        }
        return details;
    }

    /** Whether a key of {@code details} is one of the method's own figures. */
    public static boolean isMethods(String key) {
        return !key.startsWith(EXPECTED) && !key.startsWith(LIMIT);
    }

    /** What each learned signal of a line should read, by its id. */
    public static Map<String, Double> expected(RankedHazard line) {
        return line.details().entrySet().stream()
                .filter(detail -> detail.getKey().startsWith(EXPECTED))
                .collect(Collectors.toMap(detail -> detail.getKey().substring(EXPECTED.length()), Map.Entry::getValue));
    }

    /** The remarks on one of a line's signals, without its id. */
    public static List<String> on(RankedHazard line, String signal) {
        return remarks(line)
                .filter(remark -> remark.startsWith(signal + " "))
                .map(remark -> remark.substring(signal.length() + 1))
                .toList();
    }

    private static Stream<String> remarks(RankedHazard line) {
        return line.reasons().stream()
                .skip(line.condition() > 0 ? 1 : 0)
                .filter(reason -> line.evidence().stream()
                        .anyMatch(signal -> reason.startsWith(signal.signal() + " is ")
                                || reason.startsWith(signal.signal() + " has ")));
    }

    /** The reasons why a line stands apart from its baseline, without the remarks. */
    public static List<String> moves(RankedHazard line) {
        List<String> moves = new ArrayList<>(line.reasons());
        remarks(line).forEach(moves::remove);
        return moves;
    }
}
