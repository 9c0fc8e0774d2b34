package io.fleetrisk.formats.text;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How bytes become text.
 *
 * @param encoding that of text which is not Unicode; absent to infer it
 * @param notes is told of each inference
 */
public record Decoding(@Nullable Charset encoding, Consumer<String> notes) {
    public static Decoding inferring(Consumer<String> notes) {
        return new Decoding(null, notes);
    }

    /** The encoding of a name such as {@code windows-1250}, {@code cp1250} or {@code 1250}. */
    public static Charset named(String name) {
        try {
            return Charset.forName(name.matches("\\d+") ? "cp" + name : name);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "unknown encoding " + Names.quote(name) + "; write it as windows-1250, iso-8859-9 or shift_jis", e);
        }
    }

    /** With the key {@code encoding} of a YAML file in force, if it has one. */
    public Decoding statedIn(YamlNode root) {
        return root.get("encoding")
                .optional(node -> new Decoding(named(node.text()), notes))
                .orElse(this);
    }
}
