package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RandomInputTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 1_500);
    private static final Path FILES = Path.of("src/test/resources/ship-data");
    private static final List<String> SPLINTERS = List.of(
            "{", "}", "[", "]", ",", ";", ":", "\"", "\\", "\n", "\r", "\0", "\u00ff", "null", "true", "{}", "[]", "-",
            "1e999", "NaN", "99", "0", "+25:00", " PM", "(", ")", "UTC+99", "time", "Feb", "<", ">", "</", "&", "<!--",
            "Quality", "Unit", "Status", "/", ".", " ");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "events.ndjson",
                "channels.json",
                "time-series.json",
                "deltas.ndjson",
                "log.csv",
                "channels.xml",
                "time-series.xml",
                "../faults/ship-data/sk-full.json",
                "../faults/ship-data/sk-server-log.log",
                "../faults/ship-data/telegraf.json",
                "../faults/ship-data/influx.csv",
                "../faults/ship-data/time-per-column.csv",
                "../faults/ship-data/alarm-list-with-value.csv"
            })
    void damagedInputGivesItemsOrAMessageAndNothingElse(String name) throws IOException {
        String whole = Files.readString(FILES.resolve(name), ISO_8859_1);
        ReadOptions options = ReadOptions.DEFAULT
                .withSender("tern")
                .withTimes(ZoneId.of("Europe/Oslo"), null)
                .withChannelLists(ChannelLists.read(List.of(FILES.resolve("channels.json"))));
        int noticed = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(31L * seed + name.hashCode());
            String damaged = damage(whole, random);
            try {
                noticed += isNoticed(damaged, options, random) ? 1 : 0;
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed + ":\n" + damaged, e);
            }
        }
        assertThat(noticed).isGreaterThan(ROUNDS / 4);
    }

    private static boolean isNoticed(String text, ReadOptions options, Random random) {
        byte[] bytes = text.getBytes(ISO_8859_1);
        if (random.nextInt(20) == 0) {
            bytes = damage(new String(Reading.gzip(bytes), ISO_8859_1), random).getBytes(ISO_8859_1);
        }
        try {
            return Reading.of(bytes, options, random.nextBoolean() ? Signals.PUMP : ModelledSignals.NO_MODEL)
                    .items()
                    .stream()
                    .anyMatch(Item.Unreadable.class::isInstance);
        } catch (InvalidInputException e) {
            assertThat(e.reason()).startsWith("input:").doesNotContain("Exception");
            return true;
        }
    }

    private static String damage(String whole, Random random) {
        StringBuilder text = new StringBuilder(whole);
        for (int blows = 1 + random.nextInt(4); blows > 0 && !text.isEmpty(); blows--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + random.nextInt(12));
            String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
            switch (random.nextInt(6)) {
                case 0 -> text.setCharAt(at, (char) random.nextInt(256));
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                case 2 -> text.setLength(Math.max(at, text.length() / 2));
                case 3 -> replaceQuoted(text, at, splinter);
                default -> text.replace(at, end, splinter);
            }
        }
        return text.toString();
    }

    /** This often leaves valid JSON with a value of the wrong type, which gets past the parser. */
    private static void replaceQuoted(StringBuilder text, int from, String value) {
        int start = text.indexOf(": \"", from);
        int end = start < 0 ? -1 : text.indexOf("\"", start + 3);
        if (end > 0) {
            text.replace(start + 2, end + 1, value);
        }
    }
}
