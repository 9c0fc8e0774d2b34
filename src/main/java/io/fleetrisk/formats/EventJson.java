package io.fleetrisk.formats;

import static io.fleetrisk.model.RejectedException.malformed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.Headings;
import io.fleetrisk.formats.columns.QualityCode;
import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One event as plain JSON. The readers throw {@link RejectedException}.
 *
 * <p>Unknown fields are ignored, so that senders can be newer than the monitor. One that looks like a misspelling of an absent
 * field is refused, because {@code "units":"kPa"} would otherwise be read as bar.
 */
public final class EventJson {
    private static final ObjectReader ONE_VALUE =
            Json.MAPPER.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final List<String> CONDITION =
            List.of("vesselId", "time", "signal", "kind", "value", "unit", "source");
    private static final Set<String> OF_A_CONDITION = new HashSet<>(CONDITION);
    private static final List<String> JUDGEMENT =
            List.of("vesselId", "time", "assessment", "expert", "hazard", "criterion", "left", "right", "value");
    private static final List<String> ACKNOWLEDGEMENT = List.of("alertId", "time", "by", "note", "step");
    /** Words that are near a field's name, and are meant. */
    private static final Set<String> WORDS = Set.of("wind", "course", "valve", "unix");

    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(?:NaN|Infinity|(?:\\d++(?:\\.\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?)");
    private static final Pattern STEP = Pattern.compile("[1-9]\\d{0,8}(?:\\.0)?");

    private EventJson() {}

    /** Parses bytes that hold one JSON value. */
    public static JsonNode parse(byte[] bytes) {
        try {
            return ONE_VALUE.readTree(bytes);
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException syntax ? syntax.getOriginalMessage() : e.getMessage();
            String brief = String.valueOf(cause).split(": was expecting| \\(start marker| \\(bound as| \\(for ", 2)[0];
            throw new RejectedException(
                    RejectionCause.MALFORMED,
                    "cannot parse as one JSON event: "
                            + Names.printable(brief.substring(0, Math.min(brief.length(), 200))),
                    e);
        }
    }

    public static ConditionEvent condition(JsonNode json) {
        checkFields(json, CONDITION);
        String named = optionalText(json, "kind");
        ConditionKind kind = named == null ? ConditionKind.READING : kind(named);
        String quality = other(json, ColumnRole.QUALITY);
        String status = other(json, ColumnRole.STATUS);
        if (kind == ConditionKind.READING && (QualityCode.isBad(quality) || QualityCode.isPlainlyBad(status))) {
            throw new RejectedException(
                    RejectionCause.BAD_VALUE,
                    "the reading is of bad quality: " + Names.quote(quality.isEmpty() ? status : quality));
        }
        String unit = optionalText(json, "unit");
        if (unit == null && !other(json, ColumnRole.UNIT).isEmpty()) {
            unit = other(json, ColumnRole.UNIT);
        }
        return new ConditionEvent(
                text(json, "vesselId"),
                time(json),
                text(json, "signal"),
                kind,
                number(json.path("value")),
                unit,
                optionalText(json, "source"));
    }

    /** The text of a field that conditions do not have, but whose name gives it a role, as {@code uom} and {@code quality}. Else empty. */
    public static String other(JsonNode json, ColumnRole role) {
        for (Map.Entry<String, JsonNode> field : json.properties()) {
            if (!OF_A_CONDITION.contains(field.getKey())
                    && field.getValue().isValueNode()
                    && !field.getValue().isNull()
                    && Headings.inLog(field.getKey()).stream().anyMatch(fit -> fit.role() == role)) {
                return plain(field.getValue()).strip();
            }
        }
        return "";
    }

    /** The digits of a number, which JSON may give with an exponent, or else the text. */
    public static String plain(JsonNode value) {
        return value.isFloatingPointNumber() && Double.isFinite(value.doubleValue())
                ? value.decimalValue().toPlainString()
                : value.asText();
    }

    public static JudgementEvent judgement(JsonNode json) {
        checkFields(json, JUDGEMENT);
        if (!json.has("value")) {
            throw malformed("the field 'value' is missing; send null to restore the baseline");
        }
        Cell cell = Cell.of(
                text(json, "expert"),
                optionalText(json, "hazard"),
                optionalText(json, "criterion"),
                optionalText(json, "left"),
                optionalText(json, "right"));
        return new JudgementEvent(
                text(json, "vesselId"),
                time(json),
                text(json, "assessment"),
                cell,
                optionalText(json, "value"),
                remark(json, "reason"));
    }

    /** A member that senders could fill with anything before it had a meaning, so it counts only if it holds text. */
    public static @Nullable String remark(JsonNode json, String field) {
        return json.path(field).isTextual() && !json.path(field).asText().isBlank()
                ? text(json, field).strip()
                : null;
    }

    public static Acknowledgement acknowledgement(JsonNode json) {
        checkFields(json, ACKNOWLEDGEMENT);
        return new Acknowledgement(
                text(json, "alertId"),
                time(json),
                text(json, "by"),
                requireNonNullElse(optionalText(json, "note"), ""),
                step(json));
    }

    /** The member {@code step} of an object, if it has one. */
    public static @Nullable Integer step(JsonNode json) {
        String text = optionalText(json, "step");
        if (text != null && !STEP.matcher(text).matches()) {
            throw malformed("the field 'step' must be a whole number from 1, not " + Names.quote(text));
        }
        return text == null ? null : Integer.valueOf(Double.valueOf(text).intValue());
    }

    /** The event as one line of JSON, which the readers above read back. */
    public static byte[] write(Event event) {
        if (event instanceof ConditionEvent condition) {
            return ConditionLine.of(condition);
        }
        ObjectNode json = Json.MAPPER.valueToTree(event);
        if (json.remove("cell") instanceof ObjectNode cell) {
            json.setAll(cell);
        }
        json.properties()
                .removeIf(field -> field.getValue().isNull()
                        && !(event instanceof JudgementEvent && field.getKey().equals("value")));
        return Json.bytes(json);
    }

    private static void checkFields(JsonNode json, List<String> known) {
        if (!json.isObject()) {
            throw malformed(
                    json.isMissingNode() ? "it is empty" : "an event must be one JSON object, not " + typeOf(json));
        }
        for (Map.Entry<String, JsonNode> field : json.properties()) {
            String name = field.getKey();
            if (!known.contains(name) && !WORDS.contains(name)) {
                List<String> absent =
                        known.stream().filter(other -> !json.has(other)).toList();
                Optional<String> meant = Names.nearest(name, absent, 1)
                        .or(() -> absent.stream()
                                .filter(other -> letters(other).equals(letters(name)))
                                .findFirst());
                if (meant.isPresent()) {
                    throw malformed("unknown field " + Names.quote(name) + "; did you mean '" + meant.get() + "'?");
                }
            }
        }
    }

    /** Equal for names that differ only in case and in swapped letters. */
    private static List<Integer> letters(String name) {
        return name.toLowerCase(Locale.ROOT).chars().sorted().boxed().toList();
    }

    private static String text(JsonNode json, String field) {
        String text = optionalText(json, field);
        if (text == null) {
            throw malformed("the field '" + field + "' is missing");
        }
        return text;
    }

    /** A number stands for its digits, since senders write IMO numbers and ratings without quotes. */
    private static @Nullable String optionalText(JsonNode json, String field) {
        JsonNode value = json.path(field);
        if (value.isMissingNode() || value.isNull()) {
            return null;
        }
        if (!value.isTextual() && !value.isNumber()) {
            throw malformed("the field '" + field + "' must be text, not " + typeOf(value));
        }
        // Half a surrogate pair would not survive being stored, and two sources could then become one.
        return new String(value.asText().getBytes(UTF_8), UTF_8);
    }

    private static @Nullable Double number(JsonNode value) {
        if (value.isMissingNode() || value.isNull()) {
            return null;
        }
        if (value.isNumber()) {
            return value.doubleValue();
        }
        if (value.isTextual() && NUMBER.matcher(value.textValue().strip()).matches()) {
            return Double.valueOf(value.textValue().strip());
        }
        throw new RejectedException(
                RejectionCause.BAD_VALUE,
                "the value " + Names.quote(value.isTextual() ? value.textValue() : value.toString())
                        + " is not a number");
    }

    private static ConditionKind kind(String text) {
        for (ConditionKind kind : ConditionKind.values()) {
            if (kind.name().equalsIgnoreCase(text)) {
                return kind;
            }
        }
        throw malformed(Names.unknown(
                "kind",
                text,
                Arrays.stream(ConditionKind.values()).map(Enum::name).toList()));
    }

    private static Instant time(JsonNode json) {
        String text = text(json, "time");
        return EventTimes.read(json.path("time").isNumber() ? plain(json.path("time")) : text);
    }

    private static String typeOf(JsonNode json) {
        return "a JSON " + json.getNodeType().name().toLowerCase(Locale.ROOT);
    }
}
