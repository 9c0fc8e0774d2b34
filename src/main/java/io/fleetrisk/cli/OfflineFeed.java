package io.fleetrisk.cli;

import io.fleetrisk.formats.events.Item;
import io.fleetrisk.formats.report.Report;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.OfflineVessel;
import io.fleetrisk.risk.Ranking;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Feeds one vessel's events from files to an {@link OfflineVessel}, and accounts for every value. */
final class OfflineFeed {
    private static final int REJECTIONS_KEPT = 100;
    private static final int VESSELS_NAMED = 10;
    private static final Pattern NUMBER_PREFIX = Pattern.compile("(?i)^[a-z.:]*(?:imo|mmsi)[ :]?(?=\\d{7,9}$)");

    private final Assessment assessment;
    private final @Nullable FleetModel registry;
    private final @Nullable String chosen;
    private final Instant now;
    private final Consumer<String> tell;
    private final Set<String> seen = new LinkedHashSet<>();
    private final List<String> rejections = new ArrayList<>();
    private @Nullable OfflineVessel vessel;
    private long applied;
    private long unused;
    private long missing;
    private long otherVessels;
    private long relayed;
    private long rejected;
    private boolean sawItsVessel;
    private boolean sawFaultySensor;

    /**
     * A feed that has had no events.
     *
     * @param registry the model that knows the vessel's other names, if there is one
     * @param chosen the vessel to take; if absent, the files must hold only one
     */
    OfflineFeed(
            Assessment assessment,
            @Nullable FleetModel registry,
            @Nullable String chosen,
            Instant now,
            Consumer<String> tell) {
        this.assessment = assessment;
        this.registry = registry;
        this.chosen = chosen == null ? null : identify(chosen);
        this.tell = tell;
        this.now = now;
    }

    /** It is made at the first event, which may be what says whose learned curves apply. */
    private OfflineVessel vessel() {
        if (vessel == null) {
            vessel = new OfflineVessel(assessment, "", now, registry == null ? Map.of() : registry.learned(vesselId()));
        }
        return vessel;
    }

    private String identify(String name) {
        Vessel registered = registry == null ? null : registry.resolve(name);
        return registered != null
                ? registered.id()
                : NUMBER_PREFIX.matcher(name).replaceFirst("");
    }

    void accept(Item item) {
        if (item instanceof Item.Parsed parsed) {
            try {
                apply(parsed.event());
            } catch (RejectedException e) {
                reject(item, e);
            }
        } else if (item instanceof Item.Unreadable unreadable) {
            reject(item, unreadable.fault());
        } else if (item instanceof Item.Missing) {
            missing++;
        } else if (item instanceof Item.Unused skipped && skipped.ofAnotherVessel()) {
            relayed++;
        } else {
            unused++;
        }
    }

    private void apply(Event event) {
        if (event instanceof ConditionEvent condition) {
            count(condition.vesselId(), () -> vessel().accept(condition));
        } else if (event instanceof JudgementEvent judgement) {
            count(judgement.vesselId(), () -> judge(judgement));
        } else {
            unused++;
        }
    }

    private boolean judge(JudgementEvent judgement) {
        boolean isForAnother = registry != null
                && !judgement.assessment().equals(assessment.id())
                && registry.assessment(judgement.assessment()) != null;
        if (!isForAnother) {
            vessel().accept(judgement);
        }
        return !isForAnother;
    }

    private void count(String vesselName, BooleanSupplier application) {
        String id = identify(vesselName);
        if (seen.size() < VESSELS_NAMED) {
            seen.add(id);
        }
        sawItsVessel |= id.equals(vesselId());
        if (!id.equals(vesselId())) {
            otherVessels++;
        } else if (application.getAsBoolean()) {
            applied++;
        } else {
            unused++;
        }
    }

    private void reject(Item item, RejectedException fault) {
        String rejection = item.place() + ": " + fault.reason();
        tell.accept("rejected: " + rejection);
        sawFaultySensor |= fault.kind() == RejectionCause.OUT_OF_RANGE;
        if (rejected++ < REJECTIONS_KEPT) {
            rejections.add(rejection);
        }
    }

    private String vesselId() {
        if (chosen != null) {
            return chosen;
        }
        return seen.isEmpty() ? "baseline" : seen.iterator().next();
    }

    /** The counts. Throws where a ranking would only pass off the baseline, or one ship's data, as what was asked for. */
    Report.Conditions finish() {
        String names = seen.stream().map(Names::quote).collect(Collectors.joining(", "))
                + (seen.size() == VESSELS_NAMED ? " and perhaps more" : "");
        if (chosen == null && otherVessels > 0) {
            throw new InvalidInputException(
                    "the conditions are from several vessels (" + names + "); pick one with --vessel");
        }
        if (otherVessels > 0 && !sawItsVessel && rejected == 0) {
            throw new InvalidInputException(
                    "no condition is from vessel " + Names.quote(vesselId()) + "; they are from " + names);
        }
        if (rejected > 0 && applied == 0 && !sawFaultySensor) {
            throw new InvalidInputException(
                    "no condition could be applied; " + rejected + " rejected, the first at " + rejections.get(0));
        }
        Report.Conditions counts =
                new Report.Conditions(applied, unused, missing, otherVessels + relayed, rejected, rejections);
        tell.accept("conditions: " + counts.summary());
        return counts;
    }

    Ranking ranking() {
        Ranking ranking = vessel().ranking();
        return ranking.relabelled(vesselId(), ranking.time());
    }
}
