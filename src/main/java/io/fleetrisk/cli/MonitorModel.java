package io.fleetrisk.cli;

import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.FleetModel;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the model of the monitor that a command sends to. */
final class MonitorModel {
    private MonitorModel() {}

    /** A {@code config} folder that merely lies in the working directory says nothing of a monitor named by a flag. */
    static @Nullable FleetModel atHand(ServiceOptions service) {
        Settings settings = service.settings();
        boolean elsewhere = Stream.of(Setting.BOOTSTRAP_SERVERS, Setting.KAFKA_PORT, Setting.TOPIC_PREFIX)
                .anyMatch(service::gives);
        boolean applies = service.namedConfig().isPresent() || !elsewhere;
        return applies && settings.hasModel() ? ModelFiles.read(settings.configDir()) : null;
    }
}
