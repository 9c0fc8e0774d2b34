package io.fleetrisk.formats.text;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Reads a YAML file as a tree of text, so that {@code 007}, {@code 1.10} and {@code NO} stay as they were written. */
public final class YamlFile {
    private static final int BYTES = 1 << 20;
    private static final int DEPTH = 32;
    private static final int VALUES = 100_000;

    private YamlFile() {}

    /** The root, which is absent if the file is empty. Throws {@link InvalidInputException} naming the file and line. */
    public static YamlNode read(Path file) {
        return read(file, note -> {});
    }

    /** As {@link #read(Path)}; {@code notes} is told if the code page had to be inferred. */
    public static YamlNode read(Path file, Consumer<String> notes) {
        String name = file.toString();
        StringWriter text = new StringWriter();
        try (InputStream in = TextFiles.open(file)) {
            byte[] bytes = in.readNBytes(BYTES + 1);
            if (bytes.length > BYTES) {
                throw new InvalidInputException(name + ": the file is larger than the limit of 1 MiB");
            }
            TextFiles.decode(new ByteArrayInputStream(bytes), name, Decoding.inferring(notes))
                    .transferTo(text);
        } catch (IOException e) {
            throw TextFiles.unreadable(name, e);
        }
        // Text pasted from a web page or a word processor has no-break spaces for its indents.
        String plain =
                text.toString().replace('\u00A0', ' ').replace("\uFEFF", "").replace("\u001A", "");
        return parse(Normalizer.normalize(plain, Normalizer.Form.NFC), name);
    }

    private static YamlNode parse(String text, String name) {
        try {
            requireBounded(text, name);
            return new YamlNode(new Compose(settings(text)).composeString(text).orElse(null), name, 1, "the file");
        } catch (MarkedYamlEngineException e) {
            throw new InvalidInputException(name + ":" + describe(e), e);
        } catch (ReaderException e) {
            long line = text.codePoints()
                            .limit(e.getPosition())
                            .filter(c -> c == '\n')
                            .count()
                    + 1;
            throw new InvalidInputException(name + ":" + line + ": not valid YAML: it holds a control character", e);
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new InvalidInputException(
                    name + ": not valid YAML: " + Names.printable(String.valueOf(e.getMessage())), e);
        }
    }

    /** The whole text is one buffer. */
    private static LoadSettings settings(String text) {
        return LoadSettings.builder()
                .setSchema(new FailsafeSchema())
                .setBufferSize(text.length() + 2)
                .setMaxAliasesForCollections(Limits.SIGNALS_PER_ASSESSMENT)
                .build();
    }

    private static String describe(MarkedYamlEngineException fault) {
        int line = fault.getProblemMark().map(Mark::getLine).orElse(0) + 1;
        int start = fault.getContextMark().map(Mark::getLine).orElse(line - 1) + 1;
        String problem = String.valueOf(fault.getProblem());
        if (problem.contains("(TAB)")) {
            problem = "indent with spaces, not tabs";
        }
        return line + ": not valid YAML: " + Names.printable(problem)
                + (start == line ? "" : " (" + fault.getContext() + " from line " + start + ")");
    }

    /** Measures the tree from the parser's events, since the composer recurses and aliases multiply. */
    private static void requireBounded(String text, String name) {
        record Open(Optional<Anchor> anchor, long valuesBefore) {}
        Deque<Open> open = new ArrayDeque<>();
        Map<Anchor, Long> sizes = new HashMap<>();
        long values = 0;
        for (var event : new Parse(settings(text)).parseString(text)) {
            values += event instanceof AliasEvent alias ? sizes.getOrDefault(alias.getAlias(), 1L) : 1;
            if (event instanceof CollectionStartEvent start) {
                open.push(new Open(start.getAnchor(), values));
            } else if (event instanceof CollectionEndEvent) {
                Open closed = open.pop();
                long size = values - closed.valuesBefore();
                closed.anchor().ifPresent(anchor -> sizes.put(anchor, size));
            }
            if (open.size() > DEPTH || values > VALUES) {
                throw new InvalidInputException(name + ": passes the limit of " + DEPTH + " levels of nesting or "
                        + VALUES + " values, aliases included");
            }
        }
    }
}
