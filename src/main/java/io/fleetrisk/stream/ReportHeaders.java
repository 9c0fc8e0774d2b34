package io.fleetrisk.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.risk.watch.Reporter;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Who made a report. It travels beside the condition, so that the conditions keep their schema. */
public final class ReportHeaders {
    private static final String BY = "fleetrisk-by";
    private static final String NOTE = "fleetrisk-note";

    private ReportHeaders() {}

    static void write(Reporter reporter, Headers headers) {
        headers.add(BY, reporter.by().getBytes(UTF_8)).add(NOTE, reporter.note().getBytes(UTF_8));
    }

    /** Words that are too long are cut, since the failure that they come with must not be refused for them. */
    public static @Nullable Reporter read(Headers headers) {
        String by = text(headers, BY, Limits.TEXT_LENGTH);
        return by.isEmpty() ? null : new Reporter(by, text(headers, NOTE, Limits.NOTE_LENGTH));
    }

    private static String text(Headers headers, String name, int length) {
        Header header = headers.lastHeader(name);
        return header == null || header.value() == null
                ? ""
                : Names.cut(new String(header.value(), UTF_8).strip(), length);
    }
}
