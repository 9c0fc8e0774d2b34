package io.fleetrisk.topology.state;

import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.StoreBuilder;

/** A store that keeps nothing, and is there to follow its task's life. Each stage of the topology has its own. */
abstract class AuxiliaryStore implements StateStore {
    private final String name;
    private volatile boolean open;

    AuxiliaryStore(String name) {
        this.name = name;
    }

    static <T extends AuxiliaryStore> StoreBuilder<T> builder(String name, Function<String, T> maker) {
        return new Builder<>(name, maker);
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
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

    private record Builder<T extends StateStore>(String name, Function<String, T> maker) implements StoreBuilder<T> {
        @Override
        public T build() {
            return maker.apply(name);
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
        public Builder<T> withCachingEnabled() {
            return this;
        }

        @Override
        public Builder<T> withCachingDisabled() {
            return this;
        }

        @Override
        public Builder<T> withLoggingEnabled(Map<String, String> config) {
            return this;
        }

        @Override
        public Builder<T> withLoggingDisabled() {
            return this;
        }
    }
}
