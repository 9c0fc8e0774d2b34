package io.fleetrisk.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
    @ParameterizedTest
    @CsvSource({
        "80, kPa, bar, 0.8",
        "80000, Pa, bar, 0.8",
        "0.08, MPa, bar, 0.8",
        "0.08, Mpa, BAR, 0.8",
        "800, mbar, bar, 0.8",
        "800, mPa, Pa, 0.8",
        "493.15, K, degC, 220",
        "273.25, K, ℃, 0.1",
        "273.15, K, ºC, 0",
        "428, deg F, °C, 220",
        "-40, °C, °F, -40",
        "32, F, C, 0",
        "11, Hz, rpm, 660",
        "90, min⁻¹, r/min, 90",
        "1, in/sec, mm/s, 25.4",
        "1, g, m/s², 9.80665",
        "2, mils, μm, 50.8",
        "4.5, mm/s RMS, mm/s, 4.5",
        "0.001, m3/s, m³/h, 3.6",
        "120, l/min, m^3/hr, 7.2",
        "24, t/day, kg/h, 1000",
        "0.57, ratio, %, 57",
        "2, bar(g), bara, 3.01325",
        "3.01325, bar abs, kPaG, 200",
        "2, barg, bar, 2",
        "101325, Pa, bara, 1.01325",
        "80, kPad, bar, 0.8",
        "9, degF, ΔK, 5",
        "5, degC, delta_K, 5",
        "3, % LEL, % LEL, 3"
    })
    void convertsToTheVeryNumberThatALimitWouldBeWrittenAs(double value, String from, String to, double expected) {
        assertThat(Units.convert(value, from, to)).hasValue(expected);
    }

    /** Factors from NIST Special Publication 811, appendix B, which gives seven digits. */
    @ParameterizedTest
    @CsvSource({
        "psi, Pa, 6894.757",
        "kg/cm², Pa, 98066.5",
        "mmHg, Pa, 133.3224",
        "inHg, Pa, 3386.389",
        "inH2O, Pa, 249.0889",
        "rpm, rad/s, 0.1047198",
        "gpm, m3/s, 6.309020e-5",
        "cfm, m3/s, 4.719474e-4",
        "lb/h, kg/s, 1.259979e-4",
        "kn, m/s, 0.5144444",
        "lbf, N, 4.448222",
        "t, kN, 9.80665",
        "ft, m, 0.3048",
        "km/h, m/s, 0.2777778",
        "mA, A, 0.001",
        "PS, PAL, 6894.757",
        "KNT, MTS, 0.5144444",
        "KN, N, 1000",
        "KN, m/s, 0.5144444"
    })
    void agreesWithTheStandardFactors(String from, String to, double factor) {
        assertThat(Units.convert(1, from, to).orElseThrow()).isCloseTo(factor, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "bar, degC",
        "furlong, bar",
        "mpa, bar",
        "mW, kW",
        "bara, bar",
        "psid, barg",
        "barg, bard",
        "ΔK, degC",
        "mm/s pk, mm/s rms",
        "mm/s, g",
        "Nm3/h, m3/h",
        "kg/h, m3/h",
        "% LEL, %"
    })
    void refusesWhatItWouldHaveToGuess(String from, String to) {
        assertThat(Units.convert(1, from, to)).isEmpty();
    }

    @Test
    void leavesNoNoiseInAnyHundredthOfABarOrDegree() {
        for (int hundredths = -5_000; hundredths <= 60_000; hundredths++) {
            BigDecimal exact = BigDecimal.valueOf(hundredths, 2);
            double kelvin = exact.add(new BigDecimal("273.15")).doubleValue();
            assertThat(Units.convert(hundredths, "kPa", "bar")).hasValue(exact.doubleValue());
            assertThat(Units.convert(kelvin, "K", "degC")).hasValue(exact.doubleValue());
        }
    }

    @Test
    void tellsSpellingsOfOneUnitFromOtherUnits() {
        assertThat(Units.same("degC", "° C")).isTrue();
        assertThat(Units.same("hPa", "mbar")).isTrue();
        assertThat(Units.same("mPa", "MPa")).isFalse();
        assertThat(Units.same("bar", "bara")).isFalse();
    }

    @Test
    void keepsWhatIsNotFiniteSoThatItCanBeRejected() {
        assertThat(Units.convert(Double.NaN, "kPa", "bar").orElseThrow()).isNaN();
        assertThat(Units.convert(1e308, "MPa", "Pa").orElseThrow()).isInfinite();
    }
}
