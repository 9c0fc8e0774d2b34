package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** What a reader made of some input, in a form that a test can state in a line. */
public record Reading(List<Item> items, List<String> notes) {
    static Reading of(String text) {
        return of(text, ReadOptions.DEFAULT);
    }

    static Reading of(String text, ReadOptions options) {
        return of(text.getBytes(UTF_8), options, ModelledSignals.NO_MODEL);
    }

    static Reading of(byte[] bytes, ReadOptions options, ModelledSignals signals) {
        Reading reading = new Reading(new ArrayList<>(), new ArrayList<>());
        new EventFiles(options, signals, reading.notes::add)
                .read("input", () -> new ByteArrayInputStream(bytes), reading.items::add);
        return reading;
    }

    public static byte[] gzip(byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Each item as "signal value unit", "signal KIND", "missing", "unused" or "cause@line". */
    List<String> summary() {
        return items.stream().map(Reading::summarise).toList();
    }

    List<ConditionEvent> conditions() {
        return items.stream()
                .filter(Item.Parsed.class::isInstance)
                .map(item -> (ConditionEvent) ((Item.Parsed) item).event())
                .toList();
    }

    List<String> times() {
        return conditions().stream().map(event -> event.time().toString()).toList();
    }

    Item.Unreadable unreadable(int index) {
        return (Item.Unreadable) items.get(index);
    }

    String bytes(int index) {
        return new String(unreadable(index).bytes(), UTF_8);
    }

    private static String summarise(Item item) {
        if (item instanceof Item.Unreadable broken) {
            return broken.fault().kind() + "@" + item.place().line();
        }
        if (!(item instanceof Item.Parsed parsed)) {
            return item instanceof Item.Missing ? "missing" : "unused";
        }
        if (!(parsed.event() instanceof ConditionEvent event)) {
            return "judgement";
        }
        return Stream.of(
                        event.signal(),
                        event.kind() == ConditionKind.READING ? event.value() : event.kind(),
                        event.unit())
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
    }
}
