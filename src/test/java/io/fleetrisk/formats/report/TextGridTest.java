package io.fleetrisk.formats.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.methods.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextGridTest {
    private static Table table(List<String> columns, List<List<Object>> rows) {
        return new Table("t", "T", "", columns, rows);
    }

    @ParameterizedTest
    @CsvSource({
        "pump, 4",
        "主机滑油泵, 10",
        "ポンプ, 6",
        "ﾎﾟﾝﾌﾟ, 5",
        "펌프, 4",
        "\u1112\u1161\u11ab, 2",
        "ＡＢ, 4",
        "e\u0301, 1",
        "Насос, 5",
        "ปั๊ม, 2",
        "𠮷, 2",
        "🔥, 2",
        "👩\u200d🔧, 2"
    })
    void textIsAsWideAsATerminalDrawsIt(String text, int cells) {
        assertThat(TextWidth.of(text)).isEqualTo(cells);
    }

    @Test
    void numbersLineUpBehindWideAndCombiningCharacters() {
        Table table = table(List.of("Name", "S"), List.of(List.of("主机滑油泵失效", 10), List.of("Fuite a\u0300 bord", 2)));

        assertThat(TextGrid.lines(table, 80))
                .containsExactly("Name             S", "主机滑油泵失效  10", "Fuite a\u0300 bord     2");
    }

    @Test
    void aLongNameWrapsWithinItsColumn() {
        Table table = table(List.of("Name", "S"), List.of(List.of("主机滑油泵在进出港操纵期间突然失效并导致停车和失去动力", 10)));

        assertThat(TextGrid.lines(table, 40))
                .containsExactly("Name" + " ".repeat(35) + "S", "主机滑油泵在进出港操纵期间突然失效并  10", "导致停车和失去动力");
    }

    @Test
    void columnsThatDoNotFitGoOnUnderTheKeysOfTheirRows() {
        Table table = table(
                List.of("Rank", "Id", "Membership", "Hesitancy", "Knowledge", "Closeness"),
                List.of(List.of(1, "A", 1, 2, 3, 4)));

        assertThat(TextGrid.lines(table, 40))
                .containsExactly(
                        "Rank  Id  Membership  Hesitancy",
                        "   1  A            1          2",
                        "",
                        "Rank  Id  Knowledge  Closeness",
                        "   1  A           3          4");
    }

    @Test
    void anyTableFitsAndLosesNoCharacter() {
        List<String> alphabet = List.of("a", "a", "a", "a", "a", " ", "泵", "o\u0308", "𠮷");
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            int width = random.nextInt(40, 130);
            List<String> columns = Collections.nCopies(random.nextInt(2, 12), "H");
            List<Object> row = new ArrayList<>(List.of("K"));
            while (row.size() < columns.size()) {
                row.add(
                        random.nextBoolean()
                                ? (Object) 7.777
                                : random.ints(random.nextInt(120), 0, random.nextInt(1, alphabet.size() + 1))
                                        .mapToObj(alphabet::get)
                                        .collect(Collectors.joining()));
            }

            List<String> lines = TextGrid.lines(table(columns, List.of(row)), width);

            assertThat(lines).as("seed %d", seed).allMatch(line -> TextWidth.of(line) <= width);
            assertThat(content(lines)).as("seed %d", seed).isEqualTo(content(row));
        }
    }

    /** The characters, but for spaces and what each block repeats. */
    private static int[] content(List<?> parts) {
        return parts.stream()
                .flatMapToInt(part -> part.toString().replaceAll("[ HK]", "").codePoints())
                .sorted()
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({", 100", "'', 100", "wide, 100", "0, 100", "-5, 100", "99999999999, 100", "80, 80", "10, 40"})
    void theWidthIsThatOfColumnsWhereItMakesSense(String columns, int width) {
        assertThat(TextReport.width(columns)).isEqualTo(width);
    }
}
