package io.fleetrisk.topology.state;

import io.fleetrisk.avro.internal.StoredChannel;
import io.fleetrisk.avro.internal.StoredPage;
import io.fleetrisk.avro.internal.StoredReading;
import io.fleetrisk.stream.Codec;
import io.fleetrisk.stream.avro.AvroCodec;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Some readings, with each name stored once. That makes a reading about 12 bytes. */
final class JournalPage {
    private static final AvroCodec<StoredPage> CODEC = AvroCodec.of(new StoredPage());
    private static final Codec<StoredReading> FORMAT_1 = AvroCodec.of(new StoredReading());

    private record Channel(
            String signal, String source, @Nullable String unit) {}

    private final StoredPage page = new StoredPage(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    private final Map<Channel, Integer> channels = new HashMap<>();
    private @Nullable String lastVessel;
    private long lastTime;

    void add(StoredReading reading) {
        if (!reading.getVesselId().equals(lastVessel)) {
            lastVessel = reading.getVesselId();
            page.getVessels().add(lastVessel);
        }
        page.getVesselPlaces().add(page.getVessels().size() - 1);
        page.getChannelPlaces()
                .add(channels.computeIfAbsent(
                        new Channel(reading.getSignal(), reading.getSource(), reading.getUnit()), this::list));
        page.getTimes().add(reading.getTime() - lastTime);
        page.getValues().add(reading.getValue());
        lastTime = reading.getTime();
    }

    private int list(Channel channel) {
        page.getChannels().add(new StoredChannel(channel.signal(), channel.source(), channel.unit()));
        return page.getChannels().size() - 1;
    }

    int size() {
        return page.getValues().size();
    }

    byte[] bytes() {
        return CODEC.encode(page);
    }

    static void read(byte[] bytes, Consumer<StoredReading> reader) {
        if (!AvroCodec.isAvro(bytes)) {
            readFormat1(ByteBuffer.wrap(bytes), reader);
            return;
        }
        StoredPage page = CODEC.decode(bytes);
        long time = 0;
        for (int i = 0; i < page.getValues().size(); i++) {
            StoredChannel channel =
                    page.getChannels().get(page.getChannelPlaces().get(i));
            time += page.getTimes().get(i);
            reader.accept(new StoredReading(
                    page.getVessels().get(page.getVesselPlaces().get(i)),
                    channel.getSignal(),
                    channel.getSource(),
                    channel.getUnit(),
                    time,
                    page.getValues().get(i)));
        }
    }

    /** Each reading is whole, after two bytes of length. */
    private static void readFormat1(ByteBuffer rest, Consumer<StoredReading> reader) {
        while (rest.hasRemaining()) {
            byte[] entry = new byte[rest.getChar()];
            rest.get(entry);
            reader.accept(FORMAT_1.decode(entry));
        }
    }
}
