package io.fleetrisk.cli.publish;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Digests;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.watch.Reporter;
import io.fleetrisk.server.ingest.Confirmations;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.ReportHeaders;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.TopicFollower;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.registry.Framing;
import io.fleetrisk.stream.registry.SchemaRegistry;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Resubmits the rejected events that a change of the model can mend. It keeps no record of its runs, and needs none,
 * since an event that is applied twice changes nothing.
 */
public final class Replay {
    /** A bad time is not among them: a clock that ran a day ahead is as wrong when that day has come. */
    private static final Set<RejectionCause> MENDABLE = EnumSet.of(
            RejectionCause.UNKNOWN_VESSEL,
            RejectionCause.UNKNOWN_ASSESSMENT,
            RejectionCause.BAD_JUDGEMENT,
            RejectionCause.BAD_VALUE,
            RejectionCause.OUT_OF_RANGE,
            RejectionCause.BAD_UNIT);

    private static final int REMEMBERED = 200_000;

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /**
     * What a run found.
     *
     * @param repeats rejections of an event that was already met
     * @param stillRejected by the cause that holds now
     */
    public record Outcome(long resubmitted, long repeats, Map<RejectionCause, Long> stillRejected) {}

    private final Cluster cluster;
    private final @Nullable Admission admission;
    private final @Nullable SchemaRegistry registry;

    private final Set<String> seen = new LinkedHashSet<>();
    private final Map<RejectionCause, Long> stillRejected = new EnumMap<>(RejectionCause.class);
    private long resubmitted;
    private long repeats;

    /** With no admission, all that a model could mend is resubmitted, and the monitor may reject it again. */
    public Replay(Cluster cluster, @Nullable Admission admission, @Nullable SchemaRegistry registry) {
        this.registry = registry;
        this.cluster = cluster;
        this.admission = admission;
    }

    public Outcome resubmit(Predicate<Rejection> wanted) {
        try (Publisher publisher = new Publisher(cluster, PATIENCE)) {
            Confirmations confirmations = new Confirmations();
            Outcome outcome = scan(
                    wanted,
                    (event, reporter) -> confirmations.expect(
                            reporter != null && event instanceof ConditionEvent condition
                                    ? publisher.report(condition, reporter)
                                    : publisher.send(event)));
            confirmations.await();
            return outcome;
        }
    }

    /** Counts as {@link #resubmit} does, and sends nothing. */
    public Outcome rehearse(Predicate<Rejection> wanted) {
        return scan(wanted, (event, reporter) -> {});
    }

    private Outcome scan(Predicate<Rejection> wanted, BiConsumer<Event, @Nullable Reporter> send) {
        Topic<Rejection> topic = cluster.topics().rejections();
        try (TopicFollower follower = TopicFollower.of(cluster, Map.of(topic.name(), TopicFollower.ALL))) {
            follower.readToEnd(record -> consider(record.value(), record.headers(), wanted, send));
        }
        return new Outcome(resubmitted, repeats, stillRejected);
    }

    private void consider(
            byte @Nullable [] record,
            Headers headers,
            Predicate<Rejection> wanted,
            BiConsumer<Event, @Nullable Reporter> send) {
        try {
            Rejection rejection = cluster.topics().rejections().decode(record == null ? new byte[0] : record);
            if (!wanted.test(rejection)) {
                return;
            }
            if (isRepeat(rejection)) {
                repeats++;
            } else {
                send.accept(mended(rejection), ReportHeaders.read(headers));
                resubmitted++;
            }
        } catch (RejectedException fault) {
            stillRejected.merge(fault.kind(), 1L, Long::sum);
        }
    }

    /** Only recent ones are remembered, which bounds memory. One that slips through is a harmless duplicate. */
    private boolean isRepeat(Rejection rejection) {
        if (seen.size() >= REMEMBERED) {
            seen.remove(seen.iterator().next());
        }
        return !seen.add(rejection.cause() + HexFormat.of().formatHex(Digests.sha256(rejection.bytes()), 0, 16));
    }

    /** The event, checked against today's model but against the clock of its first arrival. */
    private Event mended(Rejection rejection) {
        Topics topics = cluster.topics();
        // What came over HTTP may speak only for its own ship, and nobody has checked for whom its bytes speak.
        boolean framed = Framing.isOn(rejection.bytes())
                && rejection.origin().matches(Pattern.quote(rejection.topic()) + "-\\d+@\\d+");
        if (!(MENDABLE.contains(rejection.cause()) || (framed && rejection.cause() == RejectionCause.MALFORMED))
                || rejection.truncated()
                || rejection.topic().equals(topics.orders().name())
                || rejection.topic().equals(topics.acknowledgements().name())) {
            throw new RejectedException(rejection.cause(), rejection.reason());
        }
        byte[] bytes = framed && registry != null
                ? registry.fetch(Framing.id(rejection.bytes())).toJson(rejection.bytes())
                : rejection.bytes();
        if (rejection.topic().equals(topics.judgements().name())) {
            JudgementEvent judgement = topics.judgements().decode(bytes);
            Admission.checkTime(judgement.time(), rejection.time());
            return admission == null ? judgement : admission.admit(judgement, rejection.time());
        }
        ConditionEvent condition = topics.conditions().decode(bytes);
        Admission.checkTime(condition.time(), rejection.time());
        if (admission != null) {
            admission.admit(condition, rejection.time());
        }
        return condition;
    }
}
