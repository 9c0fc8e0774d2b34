package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.YamlNode;
import io.fleetrisk.model.Gate;
import io.fleetrisk.model.Learning;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Signal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the signals of {@code assessment.yaml}, with their gates. */
final class SignalYaml {
    private SignalYaml() {}

    static Signal context(YamlNode node) {
        node.allowOnly("id", "unit", "valid", "staleAfter", "aliases");
        return read(node, true, List.of());
    }

    /** Reads a hazard's signal, under the gates of the hazard and the assessment. */
    static Signal signal(YamlNode node, List<Gate> above) {
        node.allowOnly(
                "id",
                "unit",
                "normal",
                "alarm",
                "samples",
                "valid",
                "staleAfter",
                "aliases",
                "when",
                "frozenAfter",
                "learn");
        return read(node, false, gates(node, above));
    }

    private static Signal read(YamlNode node, boolean context, List<Gate> gates) {
        Optional<Double> normal = node.get("normal").optional(YamlNode::number);
        Optional<Double> alarm = node.get("alarm").optional(YamlNode::number);
        if (normal.isPresent() != alarm.isPresent()) {
            throw node.error("a signal needs both 'normal' and 'alarm', or neither if it takes only discrete events");
        }
        return new Signal(
                node.get("id").text(),
                node.get("unit").optional(YamlNode::text).orElse(null),
                normal.isEmpty() ? List.of() : List.of(new Signal.Limit(normal.get(), alarm.orElseThrow())),
                node.get("samples").optional(YamlNode::integer).orElse(1),
                node.get("valid").optional(SignalYaml::range).orElse(null),
                node.get("staleAfter").optional(YamlNode::duration).orElse(null),
                node.get("aliases").list().stream().map(YamlNode::text).toList(),
                context,
                gates,
                node.get("frozenAfter").optional(YamlNode::duration).orElse(null),
                node.entries().containsKey("learn") ? learning(node.get("learn")) : null);
    }

    private static Signal.Range range(YamlNode node) {
        List<YamlNode> bounds = node.list();
        if (bounds.size() != 2) {
            throw node.error("'valid' must be two numbers, [low, high]");
        }
        return new Signal.Range(bounds.get(0).number(), bounds.get(1).number());
    }

    /** The gates in force at a level: those above it and its own {@code when}, which may be one gate, a list or {@code always}. */
    static List<Gate> gates(YamlNode holder, List<Gate> above) {
        YamlNode when = holder.get("when");
        if (when.isPresent() && !when.isMap() && !when.isList()) {
            if (!when.text().equalsIgnoreCase("always")) {
                throw when.error("'when' must be 'always', or such as {signal: main-engine/speed, above: 20}, not "
                        + Names.quote(when.text()));
            }
            return List.of();
        }
        return Stream.concat(above.stream(), when.list().stream().map(node -> node.locate(() -> gate(node))))
                .distinct()
                .toList();
    }

    private static Gate gate(YamlNode node) {
        node.allowOnly("signal", "above", "below", "after");
        return new Gate(
                node.get("signal").text(),
                node.get("above").optional(YamlNode::number).orElse(null),
                node.get("below").optional(YamlNode::number).orElse(null),
                node.get("after")
                        .optional(after -> after.text().matches("0+ ?[a-z]*") ? Duration.ZERO : after.duration())
                        .orElse(Duration.ZERO));
    }

    /** An empty value, or {@code true}, takes the defaults. */
    private static @Nullable Learning learning(YamlNode node) {
        if (node.isPresent() && !node.isMap()) {
            return node.bool() ? new Learning(List.of(), Learning.DEFAULT_STEP, Learning.Side.BOTH) : null;
        }
        node.allowOnly("against", "step", "side");
        return new Learning(
                node.get("against").list().stream().map(YamlNode::text).toList(),
                node.get("step").optional(YamlNode::duration).orElse(Learning.DEFAULT_STEP),
                node.get("side")
                        .optional(side -> side.choice(Learning.Side.values()))
                        .orElse(Learning.Side.BOTH));
    }
}
