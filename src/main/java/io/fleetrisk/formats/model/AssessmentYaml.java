package io.fleetrisk.formats.model;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.YamlFile;
import io.fleetrisk.formats.text.YamlNode;
import io.fleetrisk.fuzzy.Triangle;
import io.fleetrisk.methods.Methods;
import io.fleetrisk.methods.Option;
import io.fleetrisk.methods.RankingMethod;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Gate;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.HazardNotes;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.Levels;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.SignalCatalogue;
import io.fleetrisk.model.Term;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code assessment.yaml}: everything of an assessment but its judgements. */
final class AssessmentYaml {
    private static final List<String> KEYS = List.of(
            "name",
            "method",
            "criteria",
            "experts",
            "hazards",
            "terms",
            "gain",
            "levels",
            "context",
            "when",
            "encoding");

    private AssessmentYaml() {}

    static Assessment read(Path file, String id, Consumer<String> notes) {
        YamlNode root = YamlFile.read(file, notes);
        RankingMethod method = method(root);
        Map<String, String> options = options(root, method);
        List<Term> terms = terms(root.get("terms"));
        List<Criterion> criteria = members(root.get("criteria"), "criterion", node -> criterion(node, terms));
        List<Expert> experts = members(root.get("experts"), "expert", AssessmentYaml::expert);
        List<Signal> context = members(root.get("context"), "context signal", SignalYaml::context);
        List<Gate> gates = SignalYaml.gates(root, List.of());
        List<Hazard> hazards = members(root.get("hazards"), "hazard", node -> hazard(node, gates));
        String name = root.get("name").optional(YamlNode::text).orElse(id);
        double gain = root.get("gain").optional(AssessmentYaml::gain).orElse(Assessment.DEFAULT_GAIN);
        Levels levels = root.get("levels").optional(AssessmentYaml::levels).orElse(Levels.DEFAULT);
        try {
            Assessment assessment = new Assessment(
                    id,
                    name,
                    method.id(),
                    options,
                    criteria,
                    experts,
                    hazards,
                    List.of(),
                    List.of(),
                    gain,
                    levels,
                    context);
            method.checkStructure(assessment);
            SignalCatalogue.of(List.of(assessment));
            return assessment;
        } catch (InvalidInputException e) {
            throw e.at(file.toString());
        }
    }

    private static RankingMethod method(YamlNode root) {
        Set<String> anyMethod = new LinkedHashSet<>(KEYS);
        Methods.all().forEach(method -> method.typedOptions().forEach(option -> anyMethod.add(option.key())));
        YamlNode id = root.allowOnly(anyMethod).get("method");
        return id.locate(() -> Methods.named(id.text().toLowerCase(Locale.ROOT)));
    }

    private static Map<String, String> options(YamlNode root, RankingMethod method) {
        Map<String, String> options = new HashMap<>();
        root.entries().forEach((key, node) -> {
            if (KEYS.contains(key) || !node.isPresent()) {
                return;
            }
            Option<?> option = method.option(key)
                    .orElseThrow(() -> node.error(Names.quote(key) + " is not an option of the method " + method.id()));
            String text = node.isList()
                    ? node.list().stream().map(YamlNode::text).collect(Collectors.joining("; ", "[", "]"))
                    : node.text();
            options.put(key, node.locate(() -> option.spelling(text)));
        });
        return options;
    }

    private static <T> List<T> members(YamlNode list, String kind, Function<YamlNode, T> read) {
        Set<String> ids = new HashSet<>();
        List<T> members = new ArrayList<>();
        for (YamlNode node : list.list()) {
            members.add(node.locate(() -> read.apply(node)));
            if (!ids.add(id(node))) {
                throw node.error(kind + " " + Names.quote(id(node)) + " is listed twice");
            }
        }
        return members;
    }

    private static String id(YamlNode node) {
        return node.get("id").text();
    }

    private static String name(YamlNode node) {
        return node.get("name").optional(YamlNode::text).orElse(id(node));
    }

    private static @Nullable Double number(YamlNode node, String key) {
        return node.get(key).optional(YamlNode::number).orElse(null);
    }

    private static Criterion criterion(YamlNode node, List<Term> sharedTerms) {
        node.allowOnly("id", "name", "weight", "likelihood", "casualty", "direction", "terms");
        return new Criterion(
                id(node),
                name(node),
                node.get("weight").optional(AssessmentYaml::weight).orElse(null),
                node.get("likelihood").optional(YamlNode::bool).orElse(false),
                node.get("casualty").optional(YamlNode::bool).orElse(false),
                node.get("direction").optional(AssessmentYaml::lowers).orElse(false),
                node.get("terms").optional(AssessmentYaml::terms).orElse(sharedTerms));
    }

    private static boolean lowers(YamlNode direction) {
        return switch (direction.text().toLowerCase(Locale.ROOT)) {
            case "raises" -> false;
            case "lowers" -> true;
            default -> throw direction.error(Names.unknown("direction", direction.text(), List.of("raises", "lowers")));
        };
    }

    private static Triangle weight(YamlNode node) {
        double[] parts;
        if (node.isList()) {
            parts = node.list().stream().mapToDouble(YamlNode::number).toArray();
        } else if (node.text().matches("\\(.*\\)")) {
            String inside = node.text().substring(1, node.text().length() - 1);
            parts = Stream.of(inside.split(",", -1))
                    .mapToDouble(Numbers.POINT::parse)
                    .toArray();
        } else {
            return Triangle.crisp(node.number());
        }
        if (parts.length != 3 || parts[0] > parts[1] || parts[1] > parts[2]) {
            throw node.error("a triangular weight is three numbers in rising order, such as [0.2, 0.3, 0.5]");
        }
        return new Triangle(parts[0], parts[1], parts[2]);
    }

    /** A list of {@code {code, name, value}}, or a mapping from code to value. */
    private static List<Term> terms(YamlNode scale) {
        List<Term> terms = new ArrayList<>();
        if (scale.isMap()) {
            scale.entries().forEach((code, value) -> terms.add(new Term(code, code, termValue(value))));
            return terms;
        }
        for (YamlNode node : scale.list()) {
            String code = node.allowOnly("code", "name", "value").get("code").text();
            terms.add(new Term(
                    code, node.get("name").optional(YamlNode::text).orElse(code), termValue(node.get("value"))));
        }
        return terms;
    }

    /** To YAML an unquoted {@code [6, 8]} is a list; to the methods it is an interval, and a longer list is a shape. */
    private static String termValue(YamlNode value) {
        if (!value.isList()) {
            return value.text();
        }
        String numbers = value.list().stream().map(YamlNode::text).collect(Collectors.joining(", "));
        return value.list().size() == 2 ? "[" + numbers + "]" : "(" + numbers + ")";
    }

    private static Expert expert(YamlNode node) {
        node.allowOnly("id", "name", "weight", "years", "hesitancy");
        return new Expert(
                id(node), name(node), number(node, "weight"), number(node, "years"), number(node, "hesitancy"));
    }

    private static Hazard hazard(YamlNode node, List<Gate> above) {
        node.allowOnly(
                "id",
                "name",
                "parent",
                "weight",
                "rate",
                "preference",
                "signals",
                "severity",
                "equipment",
                "effect",
                "cause",
                "controls",
                "action",
                "when");
        List<Gate> gates = SignalYaml.gates(node, above);
        return new Hazard(
                id(node),
                name(node),
                node.get("parent").optional(YamlNode::text).orElse(null),
                number(node, "weight"),
                number(node, "rate"),
                number(node, "preference"),
                node.get("signals").list().stream()
                        .map(item -> item.locate(() -> SignalYaml.signal(item, gates)))
                        .toList(),
                node.get("severity")
                        .optional(severity -> severity.choice(Level.values()))
                        .orElse(null),
                new HazardNotes(
                        words(node, "equipment"),
                        words(node, "effect"),
                        words(node, "cause"),
                        words(node, "controls"),
                        words(node, "action")));
    }

    /** Text on one line. A list, as people write causes and controls, is joined. */
    private static @Nullable String words(YamlNode node, String key) {
        String text = node.get(key).list().stream()
                .map(item -> item.text().replaceAll("\\s+", " "))
                .filter(item -> !item.isEmpty())
                .collect(Collectors.joining("; "));
        return text.isEmpty() ? null : text;
    }

    private static double gain(YamlNode node) {
        if (node.number() < 0 || node.number() > 1) {
            throw node.error("'gain' must be from 0 to 1, not " + node.text());
        }
        return node.number();
    }

    private static Levels levels(YamlNode node) {
        node.allowOnly("medium", "high", "critical");
        return new Levels(
                requireNonNullElse(number(node, "medium"), Levels.DEFAULT.medium()),
                requireNonNullElse(number(node, "high"), Levels.DEFAULT.high()),
                requireNonNullElse(number(node, "critical"), Levels.DEFAULT.critical()));
    }
}
