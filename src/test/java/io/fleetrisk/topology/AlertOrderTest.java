package io.fleetrisk.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.risk.alerts.Cause;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class AlertOrderTest {
    private static final FleetModel MODEL = EngineRoom.write(Path.of("target", "alert-order"), 2);

    @Property(tries = 25, seed = "10", shrinking = ShrinkingMode.OFF)
    void everyAlarmHasItsAlertAndNoStepIsSeenUnlessItWasCovered(@ForAll long seed) {
        Random random = new Random(seed);
        AlarmTrial trial = new AlarmTrial(random, 2, random.nextInt(10, 150), DrivenFleet.START);
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            for (List<Event> batch = trial.next(30); !batch.isEmpty(); batch = trial.next(30)) {
                trial.look(
                        fleet.send(batch.toArray(Event[]::new))
                                .settle()
                                .alerts()
                                .values(),
                        fleet.now());
            }
            trial.verify(fleet.settle());

            int records = fleet.settle().alertRecords().size();
            assertThat(fleet.send(trial.conditions().toArray(Event[]::new))
                            .settle()
                            .alertRecords())
                    .hasSize(records);
        }
    }

    @Property(tries = 15, seed = "11", shrinking = ShrinkingMode.OFF)
    void anAlarmIsCoveredAlsoWhereEventsShareATime(@ForAll long seed) {
        Random random = new Random(seed);
        List<ConditionKind> kinds = List.of(ConditionKind.ALARM, ConditionKind.CLEARED, ConditionKind.CLEARED);
        List<ConditionEvent> events = Stream.generate(() -> ConditionEvent.discrete(
                        "v0",
                        DrivenFleet.START.minusMillis(random.nextInt(12)),
                        EngineRoom.TRIP,
                        kinds.get(random.nextInt(3))))
                .limit(20)
                .toList();
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            Outputs outputs = fleet.send(events.toArray(Event[]::new)).settle();

            List<Cause> causes = outputs.alerts().values().stream()
                    .flatMap(alert -> alert.causes().stream())
                    .toList();
            assertThat(events)
                    .filteredOn(event -> event.kind() == ConditionKind.ALARM)
                    .allMatch(event -> causes.stream()
                            .anyMatch(cause -> !cause.since().isAfter(event.time())
                                    && (cause.stands() || !cause.until().isBefore(event.time()))));
            assertThat(causes.stream().filter(Cause::stands))
                    .hasSize((int) outputs.hazard("v0/machinery", "engine").condition());
        }
    }
}
