package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamingTest {
    private static final int INPUT_BYTES = 3 * RewindableInput.CAPACITY;
    private static final int MOST_READ_AHEAD = 256 * 1024;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [ | {"vesselId":"v","time":"2024-03-01T10:00:00Z","signal":"a","value":1} | , | ]
            {"Package":{"Header":{"ShipID":"v"},"TimeSeriesData":[{"TabularData":[{"DataChannelID":["a"],"DataSet":[ \
            | {"TimeStamp":"2024-03-01T10:00:00Z","Value":["1"]} | , | ]}]}]}}
            time,vessel,a~ | 2024-03-01T10:00:00Z,v,1.000000000000000000000000000000 | ~ | ~
            """)
    void valuesComeOutAsTheBytesGoIn(String start, String value, String separator, String end) {
        int count = INPUT_BYTES / value.length();
        String text = start + (value + separator).repeat(count - 1) + value + end;
        ByteArrayInputStream in =
                new ByteArrayInputStream(text.replace('~', '\n').getBytes(UTF_8));
        AtomicInteger seen = new AtomicInteger();

        new EventFiles(ReadOptions.DEFAULT, ModelledSignals.NO_MODEL, note -> {}).read("big", () -> in, item -> {
            assertThat(item).isInstanceOf(Item.Parsed.class);
            int used = seen.incrementAndGet() * (value.length() + 1);
            assertThat(text.length() - in.available() - used).isLessThan(MOST_READ_AHEAD);
        });

        assertThat(seen).hasValue(count);
    }
}
