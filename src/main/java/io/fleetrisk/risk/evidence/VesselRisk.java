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
import io.fleetrisk.risk.UnratedHazard;
import io.fleetrisk.risk.Wording;
import io.fleetrisk.risk.fleet.Sisters;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One vessel under one assessment. It joins live judgements, evidence and fleet experience into a ranking. */
public final class VesselRisk {
    private final Vessel vessel;
    private final Study study;
    private final LiveJudgements judgements;
    /** For each hazard, in the assessment's order. */
    private final List<List<SignalLink>> links;

    private long staleAfter = Long.MAX_VALUE;
    private boolean newerEvidence;

    VesselRisk(Vessel vessel, Study study, Function<String, SignalState> states, Map<String, LearnedCurve> learned) {
        this.vessel = vessel;
        this.study = study;
        judgements = new LiveJudgements(study);
        List<List<SignalLink>> all = new ArrayList<>();
        for (Hazard hazard : study.assessment().hazards()) {
            all.add(List.copyOf(hazard.signals().stream()
                    .map(listing -> new SignalLink(this, study.position(hazard.id()), listing, states, learned))
                    .toList()));
        }
        links = List.copyOf(all);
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

    /** The ranking as of now, which later events are compared with. */
    public Ranking rank(Sisters sisters, long now) {
        List<Exposure> exposures = exposures(sisters, now);
        newerEvidence = false;
        staleAfter = Long.MAX_VALUE;
        for (int h = 0; h < links.size(); h++) {
            for (int signal = 0; signal < links.get(h).size(); signal++) {
                SignalLink link = links.get(h).get(signal);
                link.shown(exposures.get(h).evidence().get(signal));
                staleAfter = Math.min(staleAfter, link.changesAfter());
            }
        }
        return ranking(exposures, sisters, now);
    }

    /** The same, for a ranking that will not be published. */
    public Ranking preview(Sisters sisters, long now) {
        return ranking(exposures(sisters, now), sisters, now);
    }

    private List<Exposure> exposures(Sisters sisters, long now) {
        return IntStream.range(0, links.size())
                .mapToObj(h -> expose(h, sisters, now))
                .toList();
    }

    private Ranking ranking(List<Exposure> exposures, Sisters sisters, long now) {
        double[] lift = exposures.stream().mapToDouble(Exposure::lift).toArray();
        DataStatus status = exposures.stream().map(Exposure::status).reduce(DataStatus.NEVER, DataStatus::and);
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

    /**
     * One hazard's line as a ranking would have it now, but for its rank, at a fraction of the cost.
     *
     * @return nothing if it is unrated
     */
    public @Nullable RankedHazard assess(String hazard, Supposing supposing, Sisters sisters, long now) {
        int position = study.position(hazard);
        double[] conditions = conditions(supposing);
        if (supposing == Supposing.ALARM) {
            conditions[position] = 1;
        }
        LiveJudgements.InForce judged = judgements.inForce();
        for (Score score : score(conditions, judged, sisters)) {
            if (score.hazard() == position) {
                return line(requireSound(score), 0, expose(position, sisters, now), judged, sisters);
            }
        }
        return null;
    }

    /** Chooses hazards by what is known of them before their lines are made. */
    public interface Interest {
        /** The baseline of a hazard that has none is 0. */
        boolean wants(String hazard, double condition, double index, double baseline);
    }

    /** The lines of some hazards, without their ranks and with the riskiest first. It costs far less than a ranking. */
    public List<RankedHazard> notable(Interest interest, Sisters sisters, long now) {
        double[] conditions = conditions(Supposing.NOTHING);
        LiveJudgements.InForce judged = judgements.inForce();
        List<RankedHazard> lines = new ArrayList<>(0);
        for (Score score : score(conditions, judged, sisters)) {
            int h = requireSound(score).hazard();
            double baseline = study.unrevised().indices().get(h);
            if (interest.wants(
                    assessment().hazards().get(h).id(),
                    conditions[h],
                    score.riskIndex(),
                    Double.isNaN(baseline) ? 0 : baseline)) {
                lines.add(line(score, 0, expose(h, sisters, now), judged, sisters));
            }
        }
        lines.sort(Comparator.comparingDouble(line -> -line.score()));
        return lines;
    }

    private double[] conditions(Supposing supposing) {
        double[] conditions = new double[links.size()];
        for (int h = 0; h < conditions.length; h++) {
            for (SignalLink link : links.get(h)) {
                double peak = supposing == Supposing.RECENT_PEAKS ? Degrees.fraction(link.recentPeak()) : 0;
                double degree = link.currentDegree(supposing != Supposing.NOTHING_LEARNED);
                conditions[h] = Math.max(conditions[h], Math.max(degree, peak));
            }
        }
        return conditions;
    }

    private List<Score> score(double[] conditions, LiveJudgements.InForce judged, Sisters sisters) {
        double[] lift = new double[conditions.length];
        Arrays.setAll(
                lift,
                h -> Exposure.lift(
                        conditions[h], sisters.experience(h), assessment().gain()));
        return judged.panel().score(lift);
    }

    /** The ids of the hazards that lack a needed judgement. */
    public Set<String> unrated() {
        return judgements.inForce().panel().unrated().keySet();
    }

    /** The live judgements in force. */
    public List<Revision> revisions() {
        return judgements.inForce().revisions();
    }

    private Exposure expose(int hazard, Sisters sisters, long now) {
        return Exposure.of(
                links.get(hazard), sisters.experience(hazard), assessment().gain(), now);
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
                exposure.reasons(signals, () -> sisters.describe(score.hazard()), baseline, judgedIndex),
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
