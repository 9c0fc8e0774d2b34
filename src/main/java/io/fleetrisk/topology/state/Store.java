package io.fleetrisk.topology.state;

import io.fleetrisk.avro.internal.SisterFailure;
import io.fleetrisk.avro.internal.StoredContact;
import io.fleetrisk.avro.internal.StoredMemory;
import io.fleetrisk.avro.internal.StoredPublication;
import io.fleetrisk.avro.internal.StoredSensor;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.stream.Codec;
import io.fleetrisk.stream.TopicLayout;
import io.fleetrisk.stream.avro.AvroCodec;
import io.fleetrisk.stream.avro.EventAvro;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** A state store's name and the encoding of its values. The names and keys are a stored format: they never change. */
public record Store<T>(String name, Codec<T> codec) {
    public static final Store<StoredSensor> SENSORS = new Store<>("sensors", AvroCodec.of(new StoredSensor()));
    public static final Store<StoredMemory> MEMORIES = new Store<>("memories", AvroCodec.of(new StoredMemory()));
    public static final Store<byte[]> JOURNAL = new Store<>("journal", Codec.BYTES);
    public static final Store<JudgementEvent> JUDGEMENTS = new Store<>("judgements", EventAvro.JUDGEMENT);
    public static final Store<StoredContact> CONTACTS = new Store<>("contacts", AvroCodec.of(new StoredContact()));
    public static final Store<StoredPublication> PUBLICATIONS =
            new Store<>("publications", AvroCodec.of(new StoredPublication()));
    public static final Store<SisterFailure> FAILURES = new Store<>("failures", AvroCodec.of(new SisterFailure()));
    public static final Store<byte[]> ALERTS = new Store<>("alerts", Codec.BYTES);
    public static final Store<byte[]> ALARMS = new Store<>("alarms", Codec.BYTES);
    public static final Store<byte[]> WINDOWS = new Store<>("windows", Codec.BYTES);
    public static final Store<byte[]> WATCH = new Store<>("watch", Codec.BYTES);
    public static final Store<byte[]> FLEET = new Store<>("fleet", Codec.BYTES);

    /** No id holds it, and it sorts before every character that one does. */
    private static final String SEPARATOR = " ";

    /** Only the last part may be free text. */
    public static String key(String... parts) {
        return String.join(SEPARATOR, parts);
    }

    static List<String> parts(String key, int count) {
        return List.of(key.split(SEPARATOR, count));
    }

    public StoreBuilder<KeyValueStore<String, byte[]>> builder() {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.String(), Serdes.ByteArray())
                .withLoggingEnabled(TopicLayout.COMPACTED);
    }

    /** The second stage has one store, and the first all the others. */
    public Entries<T> open(ProcessorContext<?, ?> context) {
        return new Entries<>(WriteBuffer.of(context, equals(FLEET) ? 1 : 0, name), codec);
    }
}
