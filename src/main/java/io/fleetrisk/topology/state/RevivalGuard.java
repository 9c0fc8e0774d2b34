package io.fleetrisk.topology.state;

import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.StoreBuilder;

/**
 * Ends the thread if a task that has worked is opened again. After a producer's timeout Kafka Streams
 * 4.4 wipes a task's stores and revives it. If the abort has failed too, the task still has the offsets that it last wrote, and a
 * checkpoint marks the empty stores as restored up to them. A new thread makes new tasks, which restore from the start.
 */
public final class RevivalGuard extends AuxiliaryStore {
    private static final String NAME = "revival-guard-";

    private volatile boolean worked;

    private RevivalGuard(String name) {
        super(name);
    }

    /** The guard of one stage of the topology. */
    public static StoreBuilder<RevivalGuard> builder(int stage) {
        return builder(NAME + stage, RevivalGuard::new);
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
        super.init(context, root);
    }

    private static final class RevivedException extends ApplicationRecoverableException {
        private static final long serialVersionUID = 1;

        RevivedException(String message) {
            super(message);
        }
    }
}
