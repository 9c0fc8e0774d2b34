package io.fleetrisk.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ties local state to the Kafka that it was built from. A clean stop leaves the same token in both, and a start removes it. State
 * with no match is from another point in time, as after a backup has been restored, and is rebuilt from the changelogs.
 */
public final class StateSeal {
    private static final Logger LOG = LoggerFactory.getLogger(StateSeal.class);
    private static final String KEY = "seal ";

    private final Manifest manifest;
    private final Path file;

    private StateSeal(Manifest manifest, Path file) {
        this.manifest = manifest;
        this.file = file;
    }

    /** Breaks the seal, and deletes the stores unless it was whole. */
    public static StateSeal open(Manifest manifest, Path stores) {
        Path file = stores.resolveSibling("seal");
        try {
            String key = KEY + (Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "");
            if (manifest.entries().containsKey(key)) {
                manifest.put(Map.of(key, ""), Duration.ofSeconds(20));
            } else if (Files.exists(stores)) {
                LOG.info("The local state was not left by a clean stop on these topics; rebuilding it from Kafka");
                // The files beside the tasks' folders hold the process id, by which a restart ends the dead one's
                // transaction at once.
                try (Stream<Path> entries = Files.list(stores)) {
                    for (Path task : entries.filter(Files::isDirectory).toList()) {
                        Utils.delete(task.toFile());
                    }
                }
            }
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new UnavailableException("cannot prepare the state in " + stores + " (" + e + ")", e);
        }
        return new StateSeal(manifest, file);
    }

    /** Call it once the stores are closed. If it fails, the next start only takes longer. */
    public void close() {
        String token = UUID.randomUUID().toString();
        try {
            manifest.put(Map.of(KEY + token, "sealed"), Duration.ofSeconds(3));
            Files.writeString(file, token);
        } catch (IOException | UnavailableException e) {
            LOG.info("The local state will be rebuilt at the next start: {}", e.getMessage());
        }
    }
}
