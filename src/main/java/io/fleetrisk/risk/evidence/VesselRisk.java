package io.fleetrisk.risk.evidence;

import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.Ranks;
import io.fleetrisk.methods.Score;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.LearnedCurve;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Revision;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.UnratedHazard;
import io.fleetrisk.risk.Wording;
import io.fleetrisk.risk.fleet.Sisters;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One vessel under one assessment. It joins live judgements, evidence and fleet experience into a ranking. */
public final class VesselRisk {
    private final Vessel vessel;
    private final Study study;
    private final LiveJudgements judgements;
    /** For each hazard, in the assessment's order. */
    private final List<List<SignalLink>> links = new ArrayList<>();

    private long staleAfter = Long.MAX_VALUE;
    private boolean newerEvidence;

    VesselRisk(Vessel vessel, Study study, Function<String, SignalState> states, Map<String, LearnedCurve> learned) {
        this.vessel = vessel;
        this.study = study;
        judgements = new LiveJudgements(study);
        for (Hazard hazard : study.assessment().hazards()) {
            links.add(hazard.signals().stream()
                    .map(listing -> new SignalLink(this, hazard, listing, states, learned))
                    .toList());
        }
    }

    public Vessel vessel() {
        return vessel;
    }

    public Study study() {
        return study;
    }

    public List<SignalLink> links(String hazard) {
        return links.get(study.position(hazard));
    }

    public Assessment assessment() {
        return study.assessment();
    }

    /**
     * Applies a judgement.
     *
     * @return whether it is now the one in force for its cell
     * @throws RejectedException if too many cells would be revised
     */
    public boolean judge(JudgementEvent event) {
        return judgements.add(event);
    }

    /** Whether a signal that was live in the last ranking may have gone stale since. */
    public boolean isOutdated(long now) {
        return now > staleAfter;
    }

    /** Whether a signal has changed since the last ranking, if only in its value or time. */
    public boolean hasNewerEvidence() {
        return newerEvidence;
    }

    void noteNewerEvidence() {
        newerEvidence = true;
    }

    public Ranking rank(Sisters sisters, long now) {
        newerEvidence = false;
        List<Hazard> hazards = assessment().hazards();
        List<Exposure> exposures = new ArrayList<>(hazards.size());
        double[] lift = new double[hazards.size()];
        DataStatus status = DataStatus.NEVER;
        staleAfter = Long.MAX_VALUE;
        for (int h = 0; h < lift.length; h++) {
            Exposure exposure = expose(h, sisters, now);
            exposures.add(exposure);
            for (int signal = 0; signal < exposure.evidence().size(); signal++) {
                SignalLink link = links.get(h).get(signal);
                link.shown(exposure.evidence().get(signal));
                staleAfter = Math.min(staleAfter, link.changesAfter());
            }
            lift[h] = exposure.lift();
            status = status.and(exposure.status());
        }
        LiveJudgements.InForce judged = judgements.inForce();
        List<Score> scores = judged.panel().score(lift);
        double[] figures = new double[scores.size()];
        Arrays.setAll(figures, i -> requireSound(scores.get(i)).score());
        int[] ranks = Ranks.of(figures);
        List<RankedHazard> ranked = new ArrayList<>(ranks.length);
        for (int i = 0; i < ranks.length; i++) {
            Score score = scores.get(i);
            ranked.add(line(score, ranks[i], exposures.get(score.hazard()), judged, sisters));
        }
        ranked.sort(Comparator.comparingInt(RankedHazard::rank));
        return new Ranking(
                vessel.id(),
                assessment().id(),
                assessment().method(),
                study.version(),
                Instant.ofEpochMilli(now),
                status,
                ranked,
                unrated(judged.panel(), exposures),
                warnings(judged),
                judged.revisions());
    }

    private List<String> warnings(LiveJudgements.InForce judged) {
        List<String> unlearned = study.learns()
                ? links.stream()
                        .flatMap(List::stream)
                        .filter(SignalLink::lacksCurve)
                        .map(link -> link.listing().id())
                        .distinct()
                        .toList()
                : List.of();
        return unlearned.isEmpty()
                ? judged.warnings()
                : Stream.concat(
                                judged.warnings().stream(),
                                Stream.of("nothing has been learned on this vessel for " + Wording.some(unlearned, ", ")
                                        + ", so only hand-set limits apply"))
                        .toList();
    }

    /** What a hazard is scored under. */
    public enum Supposing {
        NOTHING,
        /** Its condition is 1. */
        ALARM,
        NOTHING_LEARNED,
        /** Each learned signal is at its recent peak. */
        RECENT_PEAKS
    }

    /**
     * One hazard's line as a ranking would have it now, but for its rank, at a fraction of the cost.
     *
     * @return nothing if it is unrated
     */
    public @Nullable RankedHazard assess(String hazard, Supposing supposing, Sisters sisters, long now) {
        int position = study.position(hazard);
        double[] lift = new double[links.size()];
        for (int h = 0; h < lift.length; h++) {
            double condition = h == position && supposing == Supposing.ALARM ? 1 : 0;
            for (SignalLink link : links.get(h)) {
                condition = Math.max(condition, link.currentDegree(supposing != Supposing.NOTHING_LEARNED));
                condition = Math.max(
                        condition, supposing == Supposing.RECENT_PEAKS ? Degrees.fraction(link.recentPeak()) : 0);
            }
            lift[h] = lift(condition, sisters.experience(h));
        }
        LiveJudgements.InForce judged = judgements.inForce();
        for (Score score : judged.panel().score(lift)) {
            if (score.hazard() == position) {
                return line(requireSound(score), 0, expose(position, sisters, now), judged, sisters);
            }
        }
        return null;
    }

    /** The live judgements in force. */
    public List<Revision> revisions() {
        return judgements.inForce().revisions();
    }

    /** What the equipment and the sister ships say of one hazard. */
    private record Exposure(
            List<SignalEvidence> evidence, DataStatus status, double condition, double experience, double lift) {}

    private Exposure expose(int hazard, Sisters sisters, long now) {
        List<SignalLink> signals = links.get(hazard);
        List<SignalEvidence> evidence = signals.isEmpty() ? List.of() : new ArrayList<>(signals.size());
        DataStatus status = DataStatus.NEVER;
        double condition = 0;
        for (SignalLink link : signals) {
            SignalEvidence one = link.evidence(now);
            evidence.add(one);
            status = status.and(one.status());
            condition = Math.max(condition, one.degree());
        }
        double experience = sisters.experience(hazard);
        return new Exposure(evidence, status, condition, experience, lift(condition, experience));
    }

    private double lift(double condition, double experience) {
        // 1 − (1 − c)(1 − s) has four decimals; rounding to them sheds the binary noise.
        return assessment().gain() * (Math.rint((1 - (1 - condition) * (1 - experience)) * 1e4) / 1e4);
    }

    /** A wrong ranking is worse than a crash. */
    private Score requireSound(Score score) {
        if (!Double.isFinite(score.score()) || !(score.riskIndex() >= 0 && score.riskIndex() <= 1)) {
            throw new IllegalStateException(assessment().method() + " gave " + score + " for "
                    + Ranking.key(vessel.id(), assessment().id()));
        }
        return score;
    }

    private RankedHazard line(
            Score score, int rank, Exposure exposure, LiveJudgements.InForce judged, Sisters sisters) {
        Hazard hazard = assessment().hazards().get(score.hazard());
        double baseline = study.unrevised().indices().get(score.hazard());
        double judgedIndex = judged.indices().get(score.hazard());
        List<SignalLink> signals = links.get(score.hazard());
        List<String> reasons = new ArrayList<>(0);
        if (exposure.condition() > 0) {
            reasons.add(Remarks.worst(signals, exposure.evidence()));
        }
        if (exposure.experience() > 0) {
            reasons.add(sisters.describe(score.hazard()));
        }
        if (Double.isNaN(baseline)) {
            reasons.add("only live judgements rate it");
        } else if (Math.abs(judgedIndex - baseline) >= 0.0005) {
            reasons.add("live judgements move its index from " + Wording.index(baseline) + " to "
                    + Wording.index(judgedIndex));
        }
        signals.forEach(link -> Remarks.add(link, reasons));
        return new RankedHazard(
                hazard.id(),
                hazard.name(),
                rank,
                score.score(),
                score.riskIndex(),
                Double.isNaN(baseline) ? null : baseline,
                judgedIndex,
                assessment().levels().of(score.riskIndex()),
                exposure.lift(),
                exposure.condition(),
                exposure.experience(),
                exposure.evidence(),
                reasons,
                Remarks.details(signals, score.details()));
    }

    private List<UnratedHazard> unrated(Panel panel, List<Exposure> exposures) {
        Map<String, String> reasons = panel.unrated();
        List<UnratedHazard> unrated = new ArrayList<>(reasons.size());
        for (int h = 0; unrated.size() < reasons.size(); h++) {
            Hazard hazard = assessment().hazards().get(h);
            String reason = reasons.get(hazard.id());
            if (reason != null) {
                unrated.add(new UnratedHazard(
                        hazard.id(),
                        hazard.name(),
                        reason,
                        exposures.get(h).condition(),
                        exposures.get(h).evidence()));
            }
        }
        return unrated;
    }
}
