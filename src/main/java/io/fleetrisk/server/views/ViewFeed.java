package io.fleetrisk.server.views;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.model.RejectedException;
import io.fleetrisk.stream.Background;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.TopicFollower;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.UnavailableException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fills the views from the output topics, on a thread of its own. */
public final class ViewFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ViewFeed.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration RETRY = Duration.ofSeconds(1);

    /** Several seconds of output at the highest rates. */
    private static final long MOST_LAG = 50_000;

    /** Each rejection may be followed by a transaction marker, which takes an offset too. */
    private static final long REJECTIONS_LOOK_BACK = 2L * RejectionView.MOST;

    private final Cluster cluster;
    private final Map<String, BiConsumer<String, byte @Nullable []>> sinks = new HashMap<>();
    private final Map<String, Long> lookBack = new HashMap<>();
    private final Background thread = new Background();
    private volatile Readiness.Feed state = Readiness.Feed.BEHIND;

    private boolean sawWorklist;
    private boolean endsOutdated;

    private ViewFeed(Cluster cluster, FleetViews views) {
        this.cluster = cluster;
        Topics topics = cluster.topics();
        sinks.put(topics.rankings().name(), views.rankings()::put);
        decodeInto(topics.priorities(), views::putPriorities);
        decodeInto(topics.windows(), views.windows()::put);
        decodeInto(topics.alerts(), views.alerts()::put);
        decodeInto(topics.shelves(), views.shelves()::put);
        decodeInto(topics.worklist(), (key, worklist) -> {
            // After an upgrade the alerts are published anew, before this record but after the ends that were first
            // taken.
            if (!sawWorklist) {
                sawWorklist = true;
                endsOutdated = true;
                state = Readiness.Feed.BEHIND;
            }
            if (worklist != null) {
                views.worklistPublished(worklist);
            }
        });
        decodeInto(topics.rejections(), (key, rejection) -> {
            if (rejection != null) {
                views.rejections().add(rejection);
            }
        });
        sinks.keySet().forEach(topic -> lookBack.put(topic, TopicFollower.ALL));
        lookBack.put(topics.rejections().name(), REJECTIONS_LOOK_BACK);
    }

    public static ViewFeed start(Cluster cluster, FleetViews views) {
        ViewFeed feed = new ViewFeed(cluster, views);
        feed.thread.start("views", feed::run);
        return feed;
    }

    public Readiness.Feed state() {
        return state;
    }

    private <T> void decodeInto(Topic<T> topic, BiConsumer<String, @Nullable T> view) {
        sinks.put(topic.name(), (key, bytes) -> view.accept(key, bytes == null ? null : topic.decode(bytes)));
    }

    private void run() throws InterruptedException {
        try (TopicFollower follower = connect()) {
            while (follower != null && thread.isOpen()) {
                step(follower);
            }
        } catch (RuntimeException e) {
            if (thread.isOpen()) {
                LOG.error("The API has stopped following the output topics; restart the monitor", e);
            }
        } finally {
            state = Readiness.Feed.STOPPED;
        }
    }

    private @Nullable TopicFollower connect() throws InterruptedException {
        do {
            try {
                return TopicFollower.of(cluster, lookBack);
            } catch (UnavailableException e) {
                LOG.debug("Waiting for the output topics: {}", e.getMessage());
            }
        } while (thread.pause(RETRY));
        return null;
    }

    private void step(TopicFollower follower) throws InterruptedException {
        try {
            follower.poll(POLL).forEach(this::apply);
            if (endsOutdated) {
                follower.takeEnds();
                endsOutdated = false;
            }
            boolean current = follower.caughtUp() && follower.lag() <= MOST_LAG;
            state = current ? Readiness.Feed.CAUGHT_UP : Readiness.Feed.BEHIND;
        } catch (KafkaException | UnavailableException e) {
            state = Readiness.Feed.BEHIND;
            if (thread.pause(RETRY)) {
                LOG.warn("Cannot read the output topics, and will try again: {}", e.getMessage());
            }
        }
    }

    private void apply(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "" : new String(record.key(), UTF_8);
        try {
            Objects.requireNonNull(sinks.get(record.topic())).accept(key, record.value());
        } catch (RejectedException e) {
            LOG.warn("Passed over {}-{}@{}: {}", record.topic(), record.partition(), record.offset(), e.reason());
        }
    }

    @Override
    public void close() {
        thread.close();
    }
}
