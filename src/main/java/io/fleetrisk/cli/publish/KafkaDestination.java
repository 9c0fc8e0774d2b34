package io.fleetrisk.cli.publish;

import io.fleetrisk.formats.events.Item;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.server.ingest.Intake;
import io.fleetrisk.server.ingest.Receipt;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.UnavailableException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Writes straight to the input topics. */
public final class KafkaDestination implements Destination {
    private static final Duration REACH_PATIENCE = Duration.ofSeconds(5);
    private static final Duration SEND_PATIENCE = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final Runnable prepareTopics;
    private final @Nullable Admission admission;
    private final Clock clock;
    private @Nullable Publisher publisher;

    /**
     * A destination that connects when it is first used.
     *
     * @param prepareTopics runs once the cluster answers
     * @param admission absent if no model is at hand
     */
    public KafkaDestination(Cluster cluster, Runnable prepareTopics, @Nullable Admission admission, Clock clock) {
        this.cluster = cluster;
        this.prepareTopics = prepareTopics;
        this.admission = admission;
        this.clock = clock;
    }

    @Override
    public Receipt deliver(List<Item> batch) throws LinkDownException {
        try {
            Intake intake = Intake.ofSender(connected(), cluster.topics(), admission, clock);
            batch.forEach(intake::add);
            return intake.confirm();
        } catch (UnavailableException e) {
            close();
            if (mayPass(e)) {
                throw new LinkDownException(String.valueOf(e.getMessage()), e);
            }
            throw e;
        }
    }

    private Publisher connected() {
        if (publisher == null) {
            cluster.requireReachable(REACH_PATIENCE);
            prepareTopics.run();
            publisher = Publisher.ofSender(cluster, SEND_PATIENCE);
        }
        return publisher;
    }

    /** A refused password or a missing permission will not mend itself. A name that does not resolve may. */
    private static boolean mayPass(UnavailableException fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof ApiException) {
                return cause instanceof RetriableException;
            }
        }
        return true;
    }

    @Override
    public void close() {
        if (publisher != null) {
            publisher.close();
            publisher = null;
        }
    }
}
