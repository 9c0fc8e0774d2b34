package io.fleetrisk.formats.model;

import io.fleetrisk.analysis.learning.CurveFit;
import io.fleetrisk.analysis.learning.Learner;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.text.YamlFile;
import io.fleetrisk.formats.text.YamlNode;
import io.fleetrisk.model.Durations;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.LearnedCurve;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.SignalCatalogue;
import io.fleetrisk.model.Vessel;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads and writes {@code learned/<vessel>.yaml}: what is normal for each learned signal of a vessel. */
public final class LearnedFiles {
    private static final String FOLDER = "learned";
    private static final Pattern FILE = Pattern.compile("(.+)\\.(?i:ya?ml)");
    private static final MathContext DIGITS = new MathContext(10);

    /**
     * A curve, with where it came from.
     *
     * @param history in words, for whoever reads the file
     */
    private record Entry(LearnedCurve curve, String history) {}

    private LearnedFiles() {}

    /** The model with its learned curves. Throws {@link InvalidInputException} for one that does not fit it. */
    static FleetModel readInto(FleetModel model, Path configDir, Consumer<String> notes) {
        Path folder = configDir.resolve(FOLDER);
        if (!Files.exists(folder)) {
            return model;
        }
        Map<String, Map<String, LearnedCurve>> curves = new HashMap<>();
        for (Path file : Folder.list(folder).entries()) {
            Matcher name = FILE.matcher(Folder.name(file));
            Vessel vessel = name.matches() ? model.vessel(name.group(1)) : null;
            if (vessel == null) {
                notes.accept(file + ": skipped, as it is not named after a vessel's id, with .yaml");
            } else {
                curves.put(vessel.id(), fitting(file(configDir, vessel.id()), model.signals(vessel), notes));
            }
        }
        return model.withLearned(curves);
    }

    private static Map<String, LearnedCurve> fitting(Path file, SignalCatalogue signals, Consumer<String> notes) {
        Map<String, LearnedCurve> curves = new HashMap<>();
        nodes(file, notes).forEach((id, node) -> {
            LearnedCurve curve = entry(node).curve();
            Signal signal = signals.position(id) < 0 ? null : signals.find(id);
            if (signal == null || signal.learn() == null) {
                notes.accept(node.place() + ": skipped " + Names.quote(id)
                        + ", as the model does not learn it on this vessel");
                return;
            }
            try {
                curve.requireFits(signal, signals);
            } catch (InvalidInputException e) {
                throw node.error(e.reason() + "; run 'fleetrisk learn' again, or delete this entry");
            }
            curves.put(signal.id(), curve);
        });
        return Map.copyOf(curves);
    }

    /** The vessel's file, whether or not it exists. */
    private static Path file(Path configDir, String vesselId) {
        Path file = configDir.resolve(FOLDER).resolve(vesselId + ".yaml");
        List<Path> found = Stream.of("yaml", "yml", "YAML", "YML")
                .map(ending -> file.resolveSibling(vesselId + "." + ending))
                .filter(Files::exists)
                .toList();
        if (found.stream()
                        .map(path -> Folder.name(path).toLowerCase(Locale.ROOT))
                        .distinct()
                        .count()
                > 1) {
            throw new InvalidInputException(file + ": there is a .yml beside it; keep the one that is current");
        }
        return found.isEmpty() ? file : found.get(0);
    }

    private static Map<String, YamlNode> nodes(Path file, Consumer<String> notes) {
        YamlNode root = YamlFile.read(file, notes);
        if (!root.isPresent()) {
            throw new InvalidInputException(
                    file + ": it is empty; restore it, or delete it and run 'fleetrisk learn' again");
        }
        return root.allowOnly("signals").get("signals").entries();
    }

    private static Entry entry(YamlNode node) {
        node.allowOnly("history", "unit", "step", "limit", "curve", "against");
        return node.locate(() -> new Entry(
                new LearnedCurve(
                        node.get("unit").optional(YamlNode::text).orElse(null),
                        node.get("step").duration(),
                        node.get("against").list().stream()
                                .map(LearnedFiles::context)
                                .toList(),
                        node.get("curve").list().stream().map(YamlNode::number).toList(),
                        node.get("limit").number()),
                node.get("history").optional(YamlNode::text).orElse("")));
    }

    private static LearnedCurve.Context context(YamlNode node) {
        node.allowOnly("signal", "unit", "low", "high", "slope");
        return new LearnedCurve.Context(
                node.get("signal").text(),
                node.get("unit").optional(YamlNode::text).orElse(null),
                node.get("low").number(),
                node.get("high").number(),
                node.get("slope").optional(YamlNode::number).orElse(0.0));
    }

    /**
     * Writes what has been learned into the vessels' files. Each keeps what it had for other signals, and is never left half written.
     *
     * @return the files that were written
     */
    public static List<Path> update(Path configDir, List<Learner.Outcome> outcomes) throws IOException {
        Map<String, Map<String, Entry>> learned = new TreeMap<>();
        for (Learner.Outcome outcome : outcomes) {
            CurveFit fit = outcome.fit();
            if (fit != null) {
                learned.computeIfAbsent(outcome.vessel().id(), id -> new HashMap<>())
                        .put(
                                outcome.signal().id(),
                                new Entry(
                                        fit.curve(),
                                        fit.slots() + " slots, " + outcome.from() + " to " + outcome.to()));
            }
        }
        List<Path> files = new ArrayList<>();
        for (Map.Entry<String, Map<String, Entry>> vessel : learned.entrySet()) {
            files.add(update(configDir, vessel.getKey(), vessel.getValue()));
        }
        return files;
    }

    private static Path update(Path configDir, String vesselId, Map<String, Entry> learned) throws IOException {
        Path file = file(configDir, vesselId);
        Map<String, Entry> all = new TreeMap<>(learned);
        if (Files.exists(file)) {
            nodes(file, note -> {}).forEach((id, node) -> all.computeIfAbsent(id, key -> entry(node)));
        }
        StringBuilder text = new StringBuilder("""
                # What is normal for this vessel, as 'fleetrisk learn' found it.
                # The expected value is the curve, at even steps of the first context's range, plus each slope times the share of its
                # context's range. The degree is 1 when the readings of 15 slots are, on average, 'limit' away from it.
                signals:
                """);
        all.forEach((id, entry) -> write(id, entry, text));
        Path draft = Files.createDirectories(configDir.resolve(FOLDER)).resolve("." + vesselId + ".draft");
        Files.move(
                Files.writeString(draft, text),
                file,
                StandardCopyOption.ATOMIC_MOVE,
                StandardCopyOption.REPLACE_EXISTING);
        return file;
    }

    private static void write(String id, Entry entry, StringBuilder text) {
        LearnedCurve curve = entry.curve();
        text.append("  " + Json.text(id) + ":\n    history: " + Json.text(entry.history()) + "\n")
                .append(curve.unit() == null ? "" : "    unit: " + Json.text(curve.unit()) + "\n")
                .append("    step: " + Durations.format(curve.step()) + "\n    limit: " + number(curve.limit()) + "\n")
                .append("    curve: "
                        + curve.curve().stream().map(LearnedFiles::number).toList() + "\n")
                .append(curve.against().isEmpty() ? "" : "    against:\n");
        for (LearnedCurve.Context context : curve.against()) {
            text.append("    - {signal: " + Json.text(context.signal()))
                    .append(context.unit() == null ? "" : ", unit: " + Json.text(context.unit()))
                    .append(", low: " + exact(context.low()) + ", high: " + exact(context.high()))
                    .append(context.slope() == 0 ? "" : ", slope: " + number(context.slope()))
                    .append("}\n");
        }
    }

    private static String number(double value) {
        return exact(BigDecimal.valueOf(value).round(DIGITS).doubleValue());
    }

    /** A context that never varied must be read back as the very same number. */
    private static String exact(double value) {
        return value != 0 && (Math.abs(value) < 1e-6 || Math.abs(value) > 1e12)
                ? Double.toString(value)
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
