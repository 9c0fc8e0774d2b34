package io.fleetrisk.topology;

import static io.fleetrisk.model.ConditionKind.ALARM;
import static io.fleetrisk.model.ConditionKind.CLEARED;
import static io.fleetrisk.model.ConditionKind.FAILURE;
import static io.fleetrisk.model.ConditionKind.REPAIRED;
import static io.fleetrisk.topology.EngineRoom.BILGE;
import static io.fleetrisk.topology.EngineRoom.OIL;
import static io.fleetrisk.topology.EngineRoom.TRIP;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Cause;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Random alarms, all-clears, failures and repairs for {@link EngineRoom}, with a watchkeeper whose acknowledgements are slow to
 * arrive. It works out from the events alone what the alerts must say.
 */
public final class AlarmTrial {
    private record Spell(String vessel, Cause cause) {}

    private final Random random;
    private final List<ConditionEvent> events = new ArrayList<>();
    private final List<Event> waiting = new ArrayList<>();
    private final List<Acknowledgement> sent = new ArrayList<>();

    public AlarmTrial(Random random, int vessels, int count, Instant now) {
        this.random = random;
        List<ConditionKind> kinds = List.of(ALARM, ALARM, CLEARED, CLEARED, ConditionKind.WARNING, FAILURE, REPAIRED);
        for (int age = 0; age < count; age++) {
            events.add(new ConditionEvent(
                    "v" + random.nextInt(vessels),
                    now.minus(Duration.ofMinutes(7L * age)),
                    List.of(TRIP, OIL, BILGE).get(random.nextInt(3)),
                    kinds.get(random.nextInt(kinds.size())),
                    null,
                    null,
                    random.nextInt(4) == 0 ? "spare" : null));
        }
        waiting.addAll(Fleets.scrambled(List.copyOf(events), random));
    }

    public List<Event> conditions() {
        return List.copyOf(events);
    }

    /** The next few to deliver, or none when all have been. */
    public List<Event> next(int most) {
        List<Event> head = waiting.subList(0, Math.min(waiting.size(), random.nextInt(most) + 1));
        List<Event> batch = List.copyOf(head);
        head.clear();
        return batch;
    }

    /** Acknowledges some of what is unseen, by step or by time. Each arrives twice, at any later point. */
    public void look(Collection<Alert> alerts, Instant now) {
        for (Alert alert : alerts) {
            if (!alert.seen() && !waiting.isEmpty() && random.nextInt(4) == 0) {
                Acknowledgement one =
                        new Acknowledgement(alert.id(), now, "watch", "", random.nextBoolean() ? alert.step() : null);
                sent.add(one);
                IntStream.range(0, 2).forEach(copy -> waiting.add(random.nextInt(waiting.size() + 1), one));
            }
        }
    }

    public void verify(Outputs outputs) {
        assertThat(outputs.rejections()).isEmpty();
        List<Alert> alerts = outputs.alerts(Alert.Type.HAZARD);
        assertThat(alerts.stream()
                        .flatMap(alert -> alert.causes().stream().map(cause -> new Spell(alert.vesselId(), cause))))
                .as("each spell of alarm is the cause of exactly one alert")
                .containsExactlyInAnyOrderElementsOf(spells());
        for (Alert alert : alerts) {
            assertThat(alert.step())
                    .as("each cause is a step of %s, but for an alarm under a failure", alert)
                    .isGreaterThanOrEqualTo((int) alert.causes().stream()
                            .filter(cause -> cause.kind() == Cause.Kind.FAILURE)
                            .count());
            assertThat(alert.stillOpen()).isEqualTo(alert.causes().stream().anyMatch(Cause::stands));
            assertThat(alert.seen())
                    .as("%s is seen if its step was covered", alert)
                    .isEqualTo(isCovered(alert));
        }
        assertThat(outputs.alertRecords())
                .filteredOn(Alert::seen)
                .allMatch(this::isCovered, "was covered by an acknowledgement");
    }

    private boolean isCovered(Alert alert) {
        return sent.stream()
                .filter(one -> one.alertId().equals(alert.id()))
                .anyMatch(one -> one.step() == null
                        ? alert.step() == 1 || alert.steppedAt().isBefore(one.time())
                        : one.step() == alert.step());
    }

    private List<Spell> spells() {
        List<Spell> spells = new ArrayList<>();
        Map<Spell, Instant> standing = new HashMap<>();
        for (ConditionEvent event : events.stream()
                .sorted(Comparator.comparing(ConditionEvent::time))
                .toList()) {
            Cause.Kind kind =
                    event.kind() == FAILURE || event.kind() == REPAIRED ? Cause.Kind.FAILURE : Cause.Kind.ALARM;
            Spell key =
                    new Spell(event.vesselId(), new Cause(event.signal(), event.source(), kind, Instant.EPOCH, null));
            if (event.kind() == ALARM || event.kind() == FAILURE) {
                standing.putIfAbsent(key, event.time());
            } else {
                Spell spare =
                        new Spell(event.vesselId(), new Cause(event.signal(), "spare", kind, Instant.EPOCH, null));
                boolean everySource = event.kind() == REPAIRED && event.source() == null;
                for (Spell ended : everySource ? List.of(key, spare) : List.of(key)) {
                    if (standing.containsKey(ended)) {
                        spells.add(spell(ended, standing.remove(ended), event.time()));
                    }
                }
            }
        }
        standing.forEach((key, since) -> spells.add(spell(key, since, null)));
        return spells;
    }

    private static Spell spell(Spell key, Instant since, Instant until) {
        return new Spell(
                key.vessel(),
                new Cause(
                        key.cause().signal(), key.cause().source(), key.cause().kind(), since, until));
    }
}
