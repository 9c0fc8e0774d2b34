package io.fleetrisk.formats.events;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Walks one JSON value of any size, holding one part of it at a time. */
final class JsonCursor implements Closeable {
    private static final JsonFactory FACTORY = Json.MAPPER
            .getFactory()
            .rebuild()
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();

    private final JsonParser parser;
    private final String source;
    private final RewindableInput input;
    private final long start;
    private final boolean onTape;

    /** A cursor on the first token of the value at the input's position. */
    JsonCursor(RewindableInput input, String source) throws IOException {
        this(FACTORY.createParser(input), input, source, true);
    }

    private JsonCursor(JsonParser parser, RewindableInput input, String source, boolean onTape) throws IOException {
        this.parser = parser;
        this.input = input;
        this.source = source;
        this.onTape = onTape;
        this.start = input.position();
        parser.nextToken();
    }

    /** A cursor on a part that had to be put aside until a later field was known. */
    JsonCursor over(JsonNode part) throws IOException {
        return new JsonCursor(part.traverse(), input, source, false);
    }

    boolean atObject() {
        return parser.currentToken() == JsonToken.START_OBJECT;
    }

    /** Whether the current value is an object to walk, and not null. */
    boolean entersObject(String name) {
        return enters(JsonToken.START_OBJECT, name + " must be an object");
    }

    boolean entersArray(String name) {
        return enters(JsonToken.START_ARRAY, name + " must be an array");
    }

    private boolean enters(JsonToken opening, String otherwise) {
        if (parser.currentToken() != opening && parser.currentToken() != JsonToken.VALUE_NULL) {
            throw new RejectedException(RejectionCause.MALFORMED, otherwise);
        }
        return parser.currentToken() == opening;
    }

    /** Moves to the value of the object's next field and returns its name, or null after the last. */
    @Nullable
    String nextField() throws IOException {
        String name = parser.nextFieldName();
        if (name != null) {
            parser.nextToken();
        }
        return name;
    }

    /** Moves to the array's next element, and lets go of all before it. */
    boolean nextElement() throws IOException {
        JsonToken token = parser.nextToken();
        if (onTape) {
            input.release(start + parser.currentTokenLocation().getByteOffset());
        }
        return token != null && token != JsonToken.END_ARRAY;
    }

    /** The current value, whole. */
    JsonNode tree() throws IOException {
        // The mapper sets up a context for each value, which costs more than an event's field is worth.
        if (parser.currentToken() == JsonToken.VALUE_STRING) {
            return TextNode.valueOf(parser.getText());
        }
        return parser.currentToken() == JsonToken.VALUE_NUMBER_FLOAT && onTape
                ? DoubleNode.valueOf(parser.getDoubleValue())
                : Json.MAPPER.readTree(parser);
    }

    void skip() throws IOException {
        parser.skipChildren();
    }

    Place place() {
        return new Place(source, input.line());
    }

    /** Leaves the input just after the last token read. */
    void finish() {
        input.seek(start + parser.currentLocation().getByteOffset());
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
