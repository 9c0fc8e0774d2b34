package io.fleetrisk.topology.fleet;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.Shares;
import io.fleetrisk.topology.state.Republication;
import io.fleetrisk.topology.state.RevivalGuard;
import io.fleetrisk.topology.state.Store;
import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * The second stage. It adds up the partitions' shares into the fleet's priorities, windows and worklist. A share replaces its partition's
 * earlier one, so repeats are harmless, and it sees a few small records a second whatever the size of the fleet.
 */
public final class FleetProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Duration SWEEP = Duration.ofSeconds(1);

    private final Pipeline pipeline;
    private @Nullable Task task;

    private record Task(
            ProcessorContext<byte[], byte[]> context,
            PrioritiesMerger priorities,
            WindowMerger windows,
            WorklistMerger worklist,
            Cancellable sweep) {}

    public FleetProcessor(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        close();
        RevivalGuard.arm(context, 1);
        PrioritiesMerger priorities = new PrioritiesMerger(pipeline, context);
        WindowMerger windows = new WindowMerger(pipeline, context);
        WorklistMerger worklist = new WorklistMerger(pipeline, context);
        ModelLog model = new ModelLog(pipeline, context);
        Republication republication = new Republication(Store.FLEET.open(context), pipeline.installation());
        task = new Task(
                context,
                priorities,
                windows,
                worklist,
                context.schedule(SWEEP, PunctuationType.WALL_CLOCK_TIME, now -> {
                    if (republication.isDue()) {
                        priorities.publishAgain(now);
                        worklist.publishAgain();
                        republication.done();
                    }
                    model.sweep(now);
                    priorities.sweep(now);
                    windows.sweep(now);
                }));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Task current = requireNonNull(task);
        long now = current.context().currentSystemTimeMs();
        if (Shares.WINDOW.recognises(record.value())) {
            current.windows().add(Shares.WINDOW.decode(record.value()), now);
        } else if (Shares.WORKLIST.recognises(record.value())) {
            current.worklist().add(Shares.WORKLIST.decode(record.value()));
        } else {
            current.priorities().add(Shares.PRIORITIES.decode(record.value()), now);
        }
    }

    @Override
    public void close() {
        if (task != null) {
            task.sweep().cancel();
            task = null;
        }
    }
}
