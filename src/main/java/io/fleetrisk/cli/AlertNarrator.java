package io.fleetrisk.cli;

import io.fleetrisk.risk.Wording;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.fleet.WorklistItem;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells of alerts by their priority, and by whether anyone has seen them. */
final class AlertNarrator {
    private static final String KIND = "ALERT";

    private final BiConsumer<String, String> say;
    /** Those that may be on the worklist. */
    private final Map<String, Alert> listed = new HashMap<>();

    AlertNarrator(BiConsumer<String, String> say) {
        this.say = say;
    }

    /** Lists the alerts that have been told so far, as the worklist has them. */
    void introduce(Instant now) {
        Worklist list = Worklist.of(listed.values().stream(), Stream.empty(), item -> true, now, Integer.MAX_VALUE);
        for (WorklistItem item : list.items()) {
            say.accept(
                    KIND,
                    item.priority() + " priority, " + (item.seen() ? "seen" : "unseen")
                            + (item.state() == Alert.State.CLEARED ? ", cleared" : "")
                            + (item.vesselId() == null ? "" : ", on " + item.vesselId()) + " since " + item.since()
                            + ": " + item.reason()
                            + advice(item.action()) + " [" + Wording.some(item.alertIds(), " ") + "]");
        }
    }

    void tell(Alert alert) {
        Alert before =
                alert.stillOpen() || alert.awaitsLook() ? listed.put(alert.id(), alert) : listed.remove(alert.id());
        Alert.Entry last = alert.history().get(alert.history().size() - 1);
        if (before != null && before.history().equals(alert.history())) {
            if (before.shelved() != alert.shelved()) {
                line(alert.shelved() ? "shelved" : "back from a shelf", alert, alert.reason());
            } else if (!before.reason().equals(alert.reason())) {
                line("changed", alert, alert.reason());
            }
        } else if (last.action() == Alert.Action.ACKNOWLEDGED) {
            line("acknowledged by " + last.by(), alert, last.note().isEmpty() ? alert.reason() : last.note());
        } else if (last.action() == Alert.Action.CLEARED && before == null && alert.awaitsLook()) {
            line("reported late", alert, alert.reason() + ", from " + alert.since() + advice(alert.action()));
        } else if (last.action() != Alert.Action.CLEARED || before != null) {
            boolean step = last.action() == Alert.Action.RAISED || last.action() == Alert.Action.ESCALATED;
            line(last.action().toString(), alert, last.note() + (step ? advice(alert.action()) : ""));
        }
    }

    private void line(String what, Alert alert, String words) {
        say.accept(
                KIND,
                what + " on " + alert.vesselId() + ": " + alert.priority() + " priority"
                        + (alert.shelved() ? ", shelved. " : alert.awaitsLook() ? ", unseen. " : ". ") + words + " ["
                        + alert.id() + "]");
    }

    private static String advice(@Nullable String action) {
        return action == null ? "" : ". Action: " + action;
    }
}
