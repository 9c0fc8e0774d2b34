package io.fleetrisk.methods.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.fuzzy.IntuitionisticValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
    private static double[] shape(String text) {
        return Values.list(Values.plain(text), x -> x.length >= 3 && x.length <= 4 && Values.rise(x, 10), "a shape");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3.5|3.5",
                "3,5|3.5",
                "' +3.50 '|3.5",
                ".5|0.5",
                "7 / 2|3.5",
                "3 1/2|3.5",
                "3½|3.5",
                "¼|0.25",
                "1⁄4|0.25",
                "３．５|3.5",
                "35e-1|3.5",
                "−2|-2"
            })
    void readsANumberAsPeopleTypeIt(String text, double value) {
        assertThat(Values.number(Values.plain(text))).hasValue(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "3d", "0x10", "1,2,3", "1 2", "1/0", "0/0", "1/3/2026", "1e400"})
    void takesNothingElseForANumber(String text) {
        assertThat(Values.number(text)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(6.5, 8, 9.5)",
                "(6.5,8,9.5)",
                "( 6.5 8 9.5 )",
                "(6,5; 8; 9,5)",
                "(6,5, 8, 9,5)",
                "（6.5，8，9.5）",
                "(13/2, 8, 19/2)"
            })
    void readsAListWhicheverWayItsCommasAreMeant(String text) {
        assertThat(shape(text)).containsExactly(6.5, 8, 9.5);
    }

    @Test
    void refusesAListThatCanBeReadInTwoWays() {
        assertThatThrownBy(() -> shape("(5,5, 7, 8)")).hasMessageContaining("can be read in two ways");
        assertThat(shape("(5,5,7,8)")).containsExactly(5, 5, 7, 8);
        assertThat(shape("(5,5; 7; 8)")).containsExactly(5.5, 7, 8);
    }

    @Test
    void aSemicolonDoesNotLetADecimalCommaPartTwoNumbers() {
        assertThatThrownBy(() -> shape("(5,6; 8)")).hasMessageContaining("is not a shape");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<0.2, 0.7>", "⟨0.2, 0.7⟩", "〈0,2; 0,7〉", "<0,2, 0,7>", "(0.2 0.7)"})
    void readsAnIntuitionisticValueInAnyBrackets(String text) {
        assertThat(IntuitionisticForm.read(Values.plain(text))).contains(new IntuitionisticValue(0.2, 0.7));
    }

    @ParameterizedTest
    @CsvSource({
        "3, 1/3, true",
        "0.33, 3, true",
        "9, 0.11, true",
        "7, 0.14, true",
        "8, 1/9, false",
        "3, 3, false",
        "3, 0.3, false"
    })
    void aRatioAgreesWithItsMirrorToTwoDecimals(String ratio, String mirror, boolean agree) {
        assertThat(Saaty.agree(Saaty.SCALE.read(ratio), Saaty.SCALE.read(mirror), true))
                .isEqualTo(agree);
    }
}
