package io.fleetrisk.cli.connect;

import io.fleetrisk.formats.events.Envelope;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An MQTT topic filter, in which {@code {vessel}} and {@code {signal}} stand for levels. A signal at the end takes all that are left. */
public final class TopicFilter {
    private static final String VESSEL = "{vessel}";
    private static final String SIGNAL = "{signal}";

    private final String subscription;
    private final List<String> levels;

    /** Throws {@link InvalidInputException} unless it is one. */
    public TopicFilter(String text) {
        if (text.chars().anyMatch(c -> Character.isISOControl(c) || c >= 0xFDD0)) {
            throw new InvalidInputException("--topic " + Names.quote(text)
                    + " has a control or full-width character; put + in place of that level");
        }
        List<String> all = List.of(text.split("/", -1));
        List<String> wild = new ArrayList<>();
        for (String level : all) {
            boolean last = wild.size() == all.size() - 1;
            boolean named = level.equals(VESSEL) || level.equals(SIGNAL);
            if (text.isEmpty()
                    || (named
                            ? Collections.frequency(all, level) > 1
                            : !level.matches(last ? "[^+#{}]*|[+#]" : "[^+#{}]*|\\+"))) {
                throw new InvalidInputException("--topic " + Names.quote(text) + " is no filter: +, " + VESSEL + " and "
                        + SIGNAL + " must each be a whole level, the names once, and # the last");
            }
            wild.add(!named ? level : last && level.equals(SIGNAL) ? "#" : "+");
        }
        subscription = String.join("/", wild);
        // A shared subscription's group is no part of the topics.
        levels = all.get(0).equals("$share") && all.size() > 2 ? all.subList(2, all.size()) : all;
    }

    /** As the broker knows it. */
    String subscription() {
        return subscription;
    }

    /** What the first filter that matches says of a topic. A session may also hold subscriptions from an earlier command. */
    static Envelope envelope(List<TopicFilter> filters, String topic, @Nullable Instant arrival, boolean retained) {
        List<String> parts = List.of(topic.split("/", -1));
        Optional<TopicFilter> filter =
                filters.stream().filter(each -> each.matches(parts)).findFirst();
        return new Envelope(
                Names.printable(topic.substring(0, Math.min(topic.length(), Limits.TEXT_LENGTH))),
                filter.map(each -> each.part(VESSEL, parts)).orElse(null),
                filter.map(each -> each.part(SIGNAL, parts)).orElse(null),
                arrival,
                retained);
    }

    private boolean matches(List<String> parts) {
        int fixed = levels.size() - (subscription.endsWith("#") ? 1 : 0);
        return (fixed < levels.size() ? parts.size() >= fixed : parts.size() == fixed)
                && IntStream.range(0, fixed)
                        .allMatch(at ->
                                List.of("+", VESSEL, SIGNAL, parts.get(at)).contains(levels.get(at)));
    }

    private @Nullable String part(String name, List<String> parts) {
        int at = levels.indexOf(name);
        return at < 0 || at >= parts.size()
                ? null
                : String.join("/", parts.subList(at, at == levels.size() - 1 ? parts.size() : at + 1));
    }
}
