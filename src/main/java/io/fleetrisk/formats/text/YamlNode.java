package io.fleetrisk.formats.text;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Durations;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A value in a YAML file, or the absence of one. Asking for a type that it does not have throws an {@link
 * InvalidInputException} that names the file, line and key.
 */
public final class YamlNode {
    private static final Set<String> NULLS = Set.of("", "~", "null");
    private static final String MERGE = "<<";

    private final @Nullable Node node;
    private final String file;
    private final int line;
    private final String label;

    YamlNode(@Nullable Node node, String file, int line, String label) {
        this.node = node instanceof ScalarNode scalar && scalar.isPlain() && NULLS.contains(scalar.getValue())
                ? null
                : node;
        this.file = file;
        this.line = line;
        this.label = label;
    }

    /** False for a key that is missing or has no value. */
    public boolean isPresent() {
        return node != null;
    }

    public boolean isMap() {
        return node instanceof MappingNode;
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    /** Such as {@code assessment.yaml:12}. */
    public String place() {
        return file + ":" + line;
    }

    public InvalidInputException error(String cause) {
        return new InvalidInputException(place() + ": " + cause);
    }

    /** Runs a step, and puts this node's place in front of a fault that does not yet name the file. */
    public <T> T locate(Supplier<T> step) {
        try {
            return step.get();
        } catch (InvalidInputException e) {
            throw e.reason().startsWith(file + ":") ? e : e.at(place());
        }
    }

    /** The keys and values of a mapping in the file's order, with any {@code <<} merged in; none if absent. */
    public Map<String, YamlNode> entries() {
        Map<String, YamlNode> entries = ownEntries();
        YamlNode merged = entries.remove(MERGE);
        if (merged != null) {
            merged.list().forEach(other -> other.ownEntries().forEach(entries::putIfAbsent));
        }
        return entries;
    }

    private Map<String, YamlNode> ownEntries() {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        if (node == null) {
            return entries;
        }
        if (!(node instanceof MappingNode mapping)) {
            throw error(label + " must be a mapping, written as 'key: value'");
        }
        for (NodeTuple entry : mapping.getValue()) {
            int keyLine = lineOf(entry.getKeyNode());
            String key = new YamlNode(entry.getKeyNode(), file, keyLine, "a key").text();
            YamlNode value = new YamlNode(entry.getValueNode(), file, keyLine, Names.quote(key));
            YamlNode earlier = entries.put(key, value);
            if (earlier != null) {
                throw value.error("the key " + Names.quote(key) + " is given twice, first on line " + earlier.line);
            }
        }
        return entries;
    }

    private int lineOf(Node other) {
        return other.getStartMark().map(mark -> mark.getLine() + 1).orElse(line);
    }

    /** Returns this mapping, or throws for a key that is not among those known, suggesting the nearest. */
    public YamlNode allowOnly(Collection<String> known) {
        entries().forEach((key, value) -> {
            if (!known.contains(key)) {
                boolean split =
                        !value.isPresent() && Names.nearest(key, known, 1).isEmpty();
                throw value.error(Names.unknown("key", key, known)
                        + (split ? " (inside { }, a comma ends a value: quote the text, or use a decimal point)" : ""));
            }
        });
        return this;
    }

    public YamlNode allowOnly(String... known) {
        return allowOnly(List.of(known));
    }

    /** The value of a key, which may be absent. */
    public YamlNode get(String key) {
        return requireNonNullElse(entries().get(key), new YamlNode(null, file, line, Names.quote(key)));
    }

    /** The items of a list. A single value is a list of one, and an absent one is empty. */
    public List<YamlNode> list() {
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue().stream()
                    .map(item -> new YamlNode(item, file, lineOf(item), "an item of " + label))
                    .toList();
        }
        return node == null ? List.of() : List.of(this);
    }

    /** The value as {@code read} gives it, such as {@code YamlNode::number}, or nothing if it is absent. */
    public <T> Optional<T> optional(Function<YamlNode, T> read) {
        return isPresent() ? Optional.of(locate(() -> read.apply(this))) : Optional.empty();
    }

    public String text() {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue().strip();
        }
        throw error(label + (node == null ? " is missing" : " must be a single value, not a list or mapping"));
    }

    /** A finite number, which may be written as a fraction or a percentage. */
    public double number() {
        String text = text();
        String[] parts = (text.endsWith("%") ? text.substring(0, text.length() - 1) + "/100" : text).split("/", 2);
        double value = part(parts[0]) / (parts.length == 1 ? 1 : part(parts[1]));
        if (!Double.isFinite(value)) {
            throw error(label + " must be a finite number, not " + Names.quote(text));
        }
        return value;
    }

    private double part(String text) {
        return locate(() -> Numbers.UNKNOWN.tryParse(text)).orElse(Double.NaN);
    }

    public int integer() {
        double value = number();
        if (value != (int) value) {
            throw error(label + " must be a whole number, not " + Names.quote(text()));
        }
        return (int) value;
    }

    public boolean bool() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw error(label + " must be true or false, not " + Names.quote(text()));
        };
    }

    /** The constant with this label, in any letter case. */
    public <E extends Enum<E>> E choice(E[] constants) {
        List<String> labels = Stream.of(constants).map(E::toString).toList();
        return Stream.of(constants)
                .filter(constant -> constant.toString().equalsIgnoreCase(text()))
                .findAny()
                .orElseThrow(() -> error(label + " must be " + String.join(", ", labels.subList(0, labels.size() - 1))
                        + " or " + labels.get(labels.size() - 1) + ", not " + Names.quote(text())));
    }

    public Duration duration() {
        return locate(() -> Durations.parse(text()));
    }
}
