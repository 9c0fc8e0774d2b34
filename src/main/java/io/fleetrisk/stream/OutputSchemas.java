package io.fleetrisk.stream;

import io.fleetrisk.stream.registry.SchemaRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Registers the schemas of the output topics. Their ids are also kept in Kafka, so that only the first start needs the registry. */
public final class OutputSchemas {
    private static final Logger LOG = LoggerFactory.getLogger(OutputSchemas.class);
    private static final String KEY = "schema ";

    private OutputSchemas() {}

    /** The topics with their ids, or else {@link UnavailableException}. */
    public static Topics register(Topics topics, SchemaRegistry registry, Manifest manifest) {
        Map<String, String> stored = manifest.entries();
        Map<String, Schema> schemas = topics.outputSchemas();
        Map<String, Integer> ids = new TreeMap<>();
        try {
            schemas.forEach((topic, schema) -> ids.put(topic, registry.register(topic, schema)));
        } catch (UnavailableException e) {
            if (!schemas.keySet().stream().allMatch(topic -> stored.containsKey(KEY + topic))) {
                throw new UnavailableException(
                        e.getMessage() + ". The first start with outputFormat: registry needs it", e);
            }
            LOG.warn("Using the schema ids of the last start: {}", e.getMessage());
            schemas.keySet().forEach(topic -> ids.putIfAbsent(topic, Integer.valueOf(stored.get(KEY + topic))));
        }
        Map<String, String> changes = new TreeMap<>();
        ids.forEach((topic, id) -> changes.put(KEY + topic, id.toString()));
        changes.entrySet().removeAll(stored.entrySet());
        manifest.put(changes, Duration.ofSeconds(20));
        return new Topics(topics.prefix(), topics.format(), ids);
    }
}
