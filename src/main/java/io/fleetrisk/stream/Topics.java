package io.fleetrisk.stream;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.avro.AlertV2;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.AlertV1;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.watch.HistoryHour;
import io.fleetrisk.risk.watch.LogEntry;
import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.risk.watch.WatchOrder;
import io.fleetrisk.stream.avro.AlertAvro;
import io.fleetrisk.stream.avro.AvroCodec;
import io.fleetrisk.stream.avro.EventAvro;
import io.fleetrisk.stream.avro.FleetAvro;
import io.fleetrisk.stream.avro.RankingAvro;
import io.fleetrisk.stream.avro.WatchAvro;
import io.fleetrisk.stream.avro.WorklistAvro;
import io.fleetrisk.stream.registry.Framing;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/**
 * The topics of one fleet.
 *
 * @param schemaIds by topic, for writing in the registry's framing
 */
public record Topics(String prefix, OutputFormat format, Map<String, Integer> schemaIds) {
    private static final Map<String, Supplier<Schema>> OUTPUTS = Map.of(
            "rankings", io.fleetrisk.avro.Ranking::getClassSchema,
            "fleet-priorities", io.fleetrisk.avro.FleetPriorities::getClassSchema,
            "fleet-windows", io.fleetrisk.avro.FleetWindow::getClassSchema,
            "alerts", io.fleetrisk.avro.Alert::getClassSchema,
            "alerts.v2", AlertV2::getClassSchema,
            "worklist", io.fleetrisk.avro.Worklist::getClassSchema,
            "rejections", io.fleetrisk.avro.Rejection::getClassSchema,
            "logbook", io.fleetrisk.avro.LogEntry::getClassSchema,
            "history", io.fleetrisk.avro.HistoryHour::getClassSchema);

    private static final Map<String, byte[]> HEADERS = new ConcurrentHashMap<>();

    public static final Topics DEFAULT = new Topics("fleetrisk", OutputFormat.AVRO);

    public Topics {
        Names.requireId("topic prefix", prefix);
    }

    public Topics(String prefix, OutputFormat format) {
        this(prefix, format, Map.of());
    }

    /** By the name of each topic that is for others to read. */
    Map<String, Schema> outputSchemas() {
        Map<String, Schema> schemas = new TreeMap<>();
        OUTPUTS.forEach((topic, schema) -> schemas.put(name(topic), schema.get()));
        return schemas;
    }

    /** Only a monitor knows the ids that the registry's framing needs. */
    boolean canWriteOutput() {
        return format != OutputFormat.REGISTRY || !schemaIds.isEmpty();
    }

    public Topic<ConditionEvent> conditions() {
        return input("conditions", EventAvro.CONDITION, EventJson::condition);
    }

    public Topic<JudgementEvent> judgements() {
        return input("judgements", EventAvro.JUDGEMENT, EventJson::judgement);
    }

    public Topic<Acknowledgement> acknowledgements() {
        return input("acknowledgements", EventAvro.ACKNOWLEDGEMENT, EventJson::acknowledgement);
    }

    public Topic<Ranking> rankings() {
        return output("rankings", RankingAvro.RANKING, Ranking.class);
    }

    public Topic<FleetPriorities> priorities() {
        return output("fleet-priorities", FleetAvro.PRIORITIES, FleetPriorities.class);
    }

    public Topic<FleetWindow> windows() {
        return output("fleet-windows", FleetAvro.WINDOW, FleetWindow.class);
    }

    public Topic<AlertV1> alertsV1() {
        return output("alerts", AlertAvro.V1, AlertV1.class);
    }

    public Topic<Alert> alerts() {
        return output("alerts.v2", AlertAvro.V2, Alert.class);
    }

    public Topic<Worklist> worklist() {
        return output("worklist", WorklistAvro.WORKLIST, Worklist.class);
    }

    public Topic<Rejection> rejections() {
        return output("rejections", EventAvro.REJECTION, Rejection.class);
    }

    public Topic<LogEntry> logbook() {
        return output("logbook", WatchAvro.LOG_ENTRY, LogEntry.class);
    }

    public Topic<HistoryHour> history() {
        return output("history", WatchAvro.HISTORY, HistoryHour.class);
    }

    /** What operators do through the API, but for acknowledgements and reports. */
    public Topic<WatchOrder> orders() {
        return new Topic<>(name("internal.orders"), WatchAvro.ORDER);
    }

    /** The shelves in force. */
    public Topic<Shelf> shelves() {
        return new Topic<>(name("internal.shelves"), WatchAvro.SHELF);
    }

    /** Input on its way to its vessel's partition, and failures on their way to every partition. */
    public String exchange() {
        return name("internal.exchange");
    }

    /** Each partition's share of the fleet's aggregates. */
    public String shares() {
        return name("internal.shares");
    }

    /** What the topics were when the state was built on them. */
    public String manifest() {
        return name("internal.manifest");
    }

    /** The topics that feed the vessels' tasks. */
    public List<String> sources() {
        return List.of(
                conditions().name(), judgements().name(), acknowledgements().name(), orders().name(), exchange());
    }

    /** The topics whose newest records are the fleet's present state. */
    public List<String> states() {
        return Stream.of(rankings(), priorities(), alertsV1(), alerts(), worklist(), shelves())
                .map(Topic::name)
                .toList();
    }

    public String changelog(String store) {
        return application() + "-" + store + "-changelog";
    }

    public boolean isChangelog(String topic) {
        return topic.startsWith(application() + "-") && topic.endsWith("-changelog");
    }

    /** The Kafka Streams application id: the consumer group, and the start of the changelogs' names. */
    public String application() {
        return name("monitor");
    }

    private String name(String topic) {
        return prefix + "." + topic;
    }

    private <T> Topic<T> input(String topic, Codec<T> avro, Function<JsonNode, T> json) {
        return new Topic<>(name(topic), Codec.of(avro::encode, bytes -> {
            Limits.requireEventSize(bytes);
            if (Framing.isOn(bytes)) {
                throw Framing.unresolved(bytes);
            }
            return AvroCodec.isAvro(bytes) ? avro.decode(bytes) : json.apply(EventJson.parse(bytes));
        }));
    }

    /** An output's schema never changes, so its framed records are read with no registry. */
    private <T> Topic<T> output(String topic, Codec<T> avro, Class<T> type) {
        Supplier<byte[]> header = () -> HEADERS.computeIfAbsent(
                topic,
                same -> AvroCodec.header(requireNonNull(OUTPUTS.get(topic)).get()));
        Function<T, byte[]> encoder = switch (format) {
            case AVRO -> avro::encode;
            case JSON -> Json::bytes;
            case REGISTRY ->
                value -> Framing.reheaded(
                        Framing.header(requireNonNull(schemaIds.get(name(topic)))),
                        avro.encode(value),
                        header.get().length);
        };
        return new Topic<>(name(topic), Codec.of(encoder, bytes -> {
            try {
                if (bytes.length >= Framing.LENGTH && bytes[0] == 0) {
                    return avro.decode(Framing.reheaded(header.get(), bytes, Framing.LENGTH));
                }
                return AvroCodec.isAvro(bytes) ? avro.decode(bytes) : Json.MAPPER.readValue(bytes, type);
            } catch (IOException e) {
                throw new RejectedException(RejectionCause.MALFORMED, "not a record of " + name(topic), e);
            }
        }));
    }
}
