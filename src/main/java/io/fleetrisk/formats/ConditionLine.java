package io.fleetrisk.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import io.fleetrisk.model.ConditionEvent;
import org.jspecify.annotations.Nullable;

/** Writes a condition as a line of JSON. A ship's backlog has millions, so no tree is built. */
final class ConditionLine {
    private ConditionLine() {}

    static byte[] of(ConditionEvent event) {
        StringBuilder line = new StringBuilder(160);
        text(line, "{\"vesselId\":", event.vesselId());
        text(line, ",\"time\":", EventTimes.write(event.time()));
        text(line, ",\"signal\":", event.signal());
        text(line, ",\"kind\":", event.kind().name());
        Double value = event.value();
        if (value != null && Double.isFinite(value)) {
            line.append(",\"value\":").append(NumberOutput.toString(value, true));
        } else if (value != null) {
            text(line, ",\"value\":", value.toString());
        }
        text(line, ",\"unit\":", event.unit());
        text(line, ",\"source\":", event.source());
        return line.append('}').toString().getBytes(UTF_8);
    }

    private static void text(StringBuilder line, String name, @Nullable String text) {
        if (text != null) {
            line.append(name).append('"');
            if (needsEscapes(text)) {
                JsonStringEncoder.getInstance().quoteAsString(text, line);
            } else {
                line.append(text);
            }
            line.append('"');
        }
    }

    private static boolean needsEscapes(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) == '"' || text.charAt(i) == '\\') {
                return true;
            }
        }
        return false;
    }
}
