package io.fleetrisk.server.ingest;

import io.fleetrisk.formats.events.Item;
import io.fleetrisk.formats.events.NativeJson;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.watch.Reporter;
import io.fleetrisk.server.access.Caller;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.Topics;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one batch of items to Kafka: events to their input topics, and what is refused to the rejections. */
public final class Intake {
    private final Publisher publisher;
    private final Topics topics;
    private final @Nullable Admission admission;
    private final Clock clock;
    /** Absent at the command line, where the model at hand may not be the monitor's. */
    private final @Nullable InputRoute route;

    private final Confirmations confirmations = new Confirmations();
    private final List<Receipt.Refusal> rejected = new ArrayList<>();
    private final List<RejectionCause> withheld = new ArrayList<>();
    private int accepted;
    private int unused;
    private int missing;

    Intake(Publisher publisher, Topics topics, @Nullable Admission admission, Clock clock, @Nullable InputRoute route) {
        this.publisher = publisher;
        this.topics = topics;
        this.admission = admission;
        this.clock = clock;
        this.route = route;
    }

    /**
     * An intake for a sender. It sends every event and leaves the last word to the monitor, so that a model which is out
     * of date can spoil the counts but not the data.
     *
     * @param admission absent if no model is at hand, so that every event counts as accepted
     */
    public static Intake ofSender(Publisher publisher, Topics topics, @Nullable Admission admission, Clock clock) {
        return new Intake(publisher, topics, admission, clock, null);
    }

    /** Throws {@code UnavailableException} as soon as anything sent before has failed. */
    public void add(Item item) {
        add(item, Caller.LOCAL);
    }

    void add(Item item, Caller caller) {
        if (item instanceof Item.Parsed parsed) {
            send(parsed, caller.reporterOf(parsed));
        } else if (item instanceof Item.Unreadable broken) {
            refuse(broken.fault());
            keep(item, broken.fault(), null, route == InputRoute.JUDGEMENTS, broken.bytes(), broken.truncated());
        } else if (item instanceof Item.Unused) {
            accepted++;
            unused++;
        } else {
            missing++;
        }
    }

    /** Waits until Kafka has everything, or throws {@code UnavailableException}. */
    public Receipt confirm() {
        confirmations.await();
        return new Receipt(accepted, unused, missing, rejected);
    }

    /** The causes of the items that went straight to the rejections, unseen by the stream. */
    List<RejectionCause> withheld() {
        return withheld;
    }

    private void send(Item.Parsed item, @Nullable Reporter reporter) {
        Event event = item.event();
        Vessel vessel = admission == null ? null : admission.model().resolve(Admission.vesselNamed(event));
        try {
            unused += feedsTheModel(event) ? 0 : 1;
            accepted++;
        } catch (RejectedException fault) {
            refuse(fault);
            // A reading outside the valid range is news of a faulty sensor, and one from the distant past of a reset
            // clock.
            // The stream records each as both.
            boolean resetClock =
                    fault.kind() == RejectionCause.BAD_TIME && event.time().isBefore(clock.instant());
            if (route != null && fault.kind() != RejectionCause.OUT_OF_RANGE && !resetClock) {
                byte[] bytes = item.original() == null ? NativeJson.line(item) : item.original();
                keep(item, fault, vessel, event instanceof JudgementEvent, bytes, false);
                return;
            }
        }
        Event sent = vessel == null ? event : renamed(event, vessel);
        confirmations.expect(
                reporter == null ? publisher.send(sent) : publisher.report((ConditionEvent) sent, reporter));
    }

    /** Throws {@link RejectedException} where the monitor would. */
    private boolean feedsTheModel(Event event) {
        if (route != null) {
            route.requireOwn(event);
        }
        if (admission == null) {
            return true;
        }
        if (event instanceof ConditionEvent condition) {
            Observation observation = admission.admit(condition, clock.instant());
            return observation.signal() != null;
        }
        admission.admit((JudgementEvent) event, clock.instant());
        return true;
    }

    private void refuse(RejectedException fault) {
        rejected.add(new Receipt.Refusal(accepted + missing + rejected.size(), fault.reason()));
    }

    private void keep(
            Item item,
            RejectedException fault,
            @Nullable Vessel vessel,
            boolean judgement,
            byte[] bytes,
            boolean truncated) {
        withheld.add(fault.kind());
        confirmations.expect(publisher.reject(new Rejection(
                clock.instant(),
                fault.kind(),
                fault.reason(),
                vessel == null ? null : vessel.id(),
                (judgement ? topics.judgements() : topics.conditions()).name(),
                route == null ? item.place().toString() : "http",
                bytes,
                truncated)));
    }

    /** Under its vessel's own id a condition lands on that vessel's partition, which saves the stream a hop. */
    private Event renamed(Event event, Vessel vessel) {
        return route != null && event instanceof ConditionEvent sent
                ? new ConditionEvent(
                        vessel.id(), sent.time(), sent.signal(), sent.kind(), sent.value(), sent.unit(), sent.source())
                : event;
    }
}
