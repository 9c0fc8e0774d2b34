package io.fleetrisk.server.notification;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.server.views.AlertView;
import io.fleetrisk.server.views.FleetViews;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What people are to be told now. */
public final class Notices {
    private final FleetViews views;
    private final String fleet;
    private final String console;

    /** The fleet is named by its topic prefix. */
    public Notices(FleetViews views, String fleet, String consoleUrl) {
        this.views = views;
        this.fleet = fleet;
        console = consoleUrl.replaceFirst("/+$", "");
    }

    String fleet() {
        return fleet;
    }

    /** The gravest first. */
    List<Notice> at(Instant now) {
        return views.alerts().all().stream()
                .filter(alert -> alert.needsLook(now))
                .sorted(AlertView.ORDER)
                .map(alert -> notice(alert, now))
                .toList();
    }

    private Notice notice(Alert alert, Instant now) {
        Map<String, String> labels = new HashMap<>(Map.of(
                "alertname",
                Notice.NAME,
                "vessel",
                alert.vesselId(),
                "priority",
                alert.priority().toString(),
                "alert",
                alert.id(),
                "step",
                String.valueOf(alert.step())));
        String link = console + "/#/vessel/" + alert.vesselId();
        String title = "Data";
        if (alert.assessment() != null && alert.hazard() != null) {
            labels.putAll(Map.of("assessment", alert.assessment(), "hazard", alert.hazard()));
            link += "/" + alert.assessment() + "/" + alert.hazard();
            Assessment assessment = views.model().assessment(alert.assessment());
            Hazard hazard = assessment == null ? null : views.study(assessment).hazard(alert.hazard());
            title = hazard == null ? alert.hazard() : hazard.title();
        }
        Vessel vessel = views.model().vessel(alert.vesselId());
        String ship = vessel == null ? alert.vesselId() : vessel.name();
        Map<String, String> annotations = new HashMap<>(Map.of(
                "ship",
                ship,
                "summary",
                Names.printable(ship + ": " + title + (alert.stillOpen() ? "" : " (cleared unseen)")),
                "reason",
                alert.reason(),
                Notice.FLEET,
                fleet));
        if (alert.action() != null) {
            annotations.put("action", alert.action());
        }
        return new Notice(labels, annotations, alert.waitingSince(), now, link);
    }
}
