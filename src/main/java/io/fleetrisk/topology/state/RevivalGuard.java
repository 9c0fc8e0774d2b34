package io.fleetrisk.topology.state;

import java.util.Map;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.StoreBuilder;

/**
 * A store that holds nothing, and ends the thread if a task that has worked is opened again. After a producer's timeout Kafka Streams
 * 4.4 wipes a task's stores and revives it. If the abort has failed too, the task still has the offsets that it last wrote, and a
 * checkpoint marks the empty stores as restored up to them. A new thread makes new tasks, which restore from the start.
 */
public final class RevivalGuard implements StateStore {
    private static final String NAME = "revival-guard-";

    private final String name;
    private volatile boolean open;
    private volatile boolean worked;

    private RevivalGuard(String name) {
        this.name = name;
    }

    /** The guard of one stage of the topology. */
    public static StoreBuilder<RevivalGuard> builder(int stage) {
        return new Builder(NAME + stage);
    }

    /** A processor calls it before it first writes. */
    public static void arm(ProcessorContext<?, ?> context, int stage) {
        context.<RevivalGuard>getStateStore(NAME + stage).worked = true;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        if (worked) {
            throw new RevivedException("the transaction of task " + context.taskId() + " has timed out");
        }
        context.register(root, (key, value) -> {});
        open = true;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() {
        open = false;
    }

    private static final class RevivedException extends ApplicationRecoverableException {
        private static final long serialVersionUID = 1;

        RevivedException(String message) {
            super(message);
        }
    }

    private record Builder(String name) implements StoreBuilder<RevivalGuard> {
        @Override
        public RevivalGuard build() {
            return new RevivalGuard(name);
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public Builder withCachingEnabled() {
            return this;
        }

        @Override
        public Builder withCachingDisabled() {
            return this;
        }

        @Override
        public Builder withLoggingEnabled(Map<String, String> config) {
            return this;
        }

        @Override
        public Builder withLoggingDisabled() {
            return this;
        }
    }
}
