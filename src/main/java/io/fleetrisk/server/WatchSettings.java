package io.fleetrisk.server;

import io.fleetrisk.server.notification.Alertmanager;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * What the watch needs of the settings.
 *
 * @param directory where the copies of the logbook and the history are kept
 * @param consoleUrl where people open the console
 */
public record WatchSettings(Path directory, Duration retention, List<Alertmanager> alertmanagers, String consoleUrl) {}
