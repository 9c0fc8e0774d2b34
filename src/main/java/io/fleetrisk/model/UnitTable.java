package io.fleetrisk.model;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Unit.Basis;
import io.fleetrisk.model.Unit.Quantity;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The units by their spellings. Letter case, spaces and brackets do not matter, except in milli against mega and in kN against kn. */
final class UnitTable {
    private static final double GRAVITY = 9.80665;
    private static final double INCH = 0.0254;
    private static final double POUND = 0.45359237;
    private static final double US_GALLON = 3.785411784e-3;
    private static final double MM_MERCURY = 133.322387415;
    private static final double HOUR = 3_600;
    private static final double DAY = 86_400;

    private static final Pattern DECORATION = Pattern.compile("[\\s()\\[\\]^_.·*]");
    private static final Pattern LOWER_M_PREFIX = Pattern.compile("m(?i:pa.*|w)");
    private static final Map<String, Unit> AS_WRITTEN = new HashMap<>();
    private static final Map<String, Unit> FOLDED = new HashMap<>();
    private static final Map<String, Unit> CODES = new HashMap<>();

    static {
        temperature(1, 0, "K kelvin degK °K");
        temperature(1, 273.15, "degC °C C Cel celsius degreeC degreesC degreeCelsius degreesCelsius oC");
        temperature(5.0 / 9, 459.67 * 5 / 9, "degF °F F FAH fahrenheit degreeF degreesF degreesFahrenheit oF");

        pressure(1, "Pa pascal N/m2");
        pressure(100, "hPa mbar millibar");
        pressure(1e3, "kPa kilopascal kN/m2");
        pressure(1e5, "bar bars");
        pressure(1e6, "MPa megapascal N/mm2");
        pressure(101_325, "atm");
        pressure(GRAVITY * 1e4, "kgf/cm2 kg/cm2 kp/cm2");
        pressure(POUND * GRAVITY / (INCH * INCH), "psi lbf/in2");
        pressure(MM_MERCURY, "mmHg");
        pressure(MM_MERCURY * 25.4, "inHg");
        pressure(101_325.0 / 760, "Torr");
        pressure(GRAVITY, "mmH2O mmWC mmWG mmAq");
        pressure(GRAVITY * 1e3, "mH2O mWC mWG");
        pressure(GRAVITY * 25.4, "inH2O inWC inWG");
        AS_WRITTEN.put("mPa", new Unit(Quantity.PRESSURE, 1e-3, 0, Basis.UNSTATED));

        plain(Quantity.ROTATION, 1, "rpm r/min rev/min 1/min /min min-1 U/min");
        plain(Quantity.ROTATION, 60, "Hz hertz rps r/s rev/s 1/s /s s-1");
        plain(Quantity.ROTATION, 30 / Math.PI, "rad/s");

        vibration(Quantity.LENGTH, 1, "m");
        vibration(Quantity.LENGTH, 1e-2, "cm");
        vibration(Quantity.LENGTH, 1e-3, "mm");
        vibration(Quantity.LENGTH, 1e-6, "um µm micron microns");
        vibration(Quantity.LENGTH, INCH, "in inch");
        vibration(Quantity.LENGTH, INCH / 1e3, "mil mils thou");
        vibration(Quantity.VELOCITY, 1, "m/s");
        vibration(Quantity.VELOCITY, 1e-2, "cm/s");
        vibration(Quantity.VELOCITY, 1e-3, "mm/s");
        vibration(Quantity.VELOCITY, 1e-6, "um/s µm/s");
        vibration(Quantity.VELOCITY, INCH, "in/s ips inch/s");
        vibration(Quantity.ACCELERATION, 1, "m/s2 m/s/s");
        vibration(Quantity.ACCELERATION, 1e-3, "mm/s2");
        vibration(Quantity.ACCELERATION, INCH, "in/s2");
        vibration(Quantity.ACCELERATION, GRAVITY, "g gn");
        vibration(Quantity.ACCELERATION, GRAVITY / 1e3, "mg");

        flow(Quantity.VOLUME_FLOW, 1, "m3 cbm");
        flow(Quantity.VOLUME_FLOW, 1e-3, "L ltr litre liter litres liters dm3");
        flow(Quantity.VOLUME_FLOW, US_GALLON, "gal USgal");
        flow(Quantity.VOLUME_FLOW, 42 * US_GALLON, "bbl");
        flow(Quantity.VOLUME_FLOW, Math.pow(12 * INCH, 3), "ft3");
        synonyms("L/s lps", "L/min lpm", "L/h lph", "m3/h cmh", "gal/min gpm USgpm", "gal/h gph", "ft3/min cfm");
        flow(Quantity.MASS_FLOW, 1e-3, "g");
        flow(Quantity.MASS_FLOW, 1, "kg");
        flow(Quantity.MASS_FLOW, 1e3, "t mt tonne tonnes");
        flow(Quantity.MASS_FLOW, POUND, "lb lbs");

        // What else Signal K sends in SI units and a ship's limits are seldom written in.
        plain(Quantity.VELOCITY, 1_852 / HOUR, "kn kt kts knot knots");
        plain(Quantity.VOLUME, 1, "m3 cbm");
        plain(Quantity.VOLUME, 1e-3, "L litre liter");
        plain(Quantity.FRACTION, 1, "ratio");
        plain(Quantity.FRACTION, 1e-2, "% percent pct");
        plain(Quantity.TIME, 1, "s");
        plain(Quantity.TIME, 60, "min");
        plain(Quantity.TIME, HOUR, "h hours");
        plain(Quantity.ANGLE, 1, "deg ° degree degrees");
        plain(Quantity.ANGLE, 180 / Math.PI, "rad");
        plain(Quantity.POWER, 1, "W");
        plain(Quantity.POWER, 1e3, "kW");
        plain(Quantity.POWER, 1e6, "MW");
        plain(Quantity.VOLTAGE, 1, "V volt volts");
        plain(Quantity.VOLTAGE, 1e3, "kV");
        plain(Quantity.CURRENT, 1, "A amp amps ampere");
        plain(Quantity.CURRENT, 1e-3, "mA");
        plain(Quantity.CURRENT, 1e3, "kA");
        plain(Quantity.LENGTH, 12 * INCH, "ft foot feet");
        plain(Quantity.LENGTH, 1e3, "km");
        plain(Quantity.LENGTH, 1_852, "nmi");
        plain(Quantity.VELOCITY, 1e3 / HOUR, "km/h km/hr kph");
        plain(Quantity.VELOCITY, 12 * INCH, "ft/s");
        plain(Quantity.ENERGY, 1, "J");
        plain(Quantity.ENERGY, 1e3, "kJ");
        plain(Quantity.ENERGY, HOUR, "Wh");
        plain(Quantity.ENERGY, 1e3 * HOUR, "kWh");
        plain(Quantity.CHARGE, HOUR, "Ah");
        AS_WRITTEN.put("As", new Unit(Quantity.CHARGE, 1, 0, Basis.UNSTATED));
        // Signal K gives apparent and reactive power in watts.
        plain(Quantity.POWER, 1, "VA");
        plain(Quantity.POWER, 1e3, "kVA kvar");
        // A mooring line's load is given in tonnes, which are its weight.
        plain(Quantity.FORCE, 1, "N newton");
        plain(Quantity.FORCE, 1e3, "kilonewton");
        plain(Quantity.FORCE, GRAVITY, "kg kgf");
        plain(Quantity.FORCE, GRAVITY * 1e3, "t tf tonne tonnes");
        plain(Quantity.FORCE, GRAVITY * POUND, "lbf");
        AS_WRITTEN.put("kN", requireNonNull(find("kilonewton")));
        AS_WRITTEN.put("MN", new Unit(Quantity.FORCE, 1e6, 0, Basis.UNSTATED));

        codes(
                "KEL=K PAL=Pa A97=hPa MBR=mbar PS=psi HN=mmHg HTZ=Hz M46=rpm 2A=rad/s MTR=m CMT=cm MMT=mm 4H=um KMT=km INH=in FOT=ft"
                        + " MTS=m/s C16=mm/s KMH=km/h KNT=kn MSK=m/s2 MQS=m3/s MQH=m3/h G51=L/s L2=L/min E32=L/h KGS=kg/s E93=kg/h MTQ=m3 LTR=L"
                        + " P1=% SEC=s HUR=h DD=deg C81=rad WTT=W KWT=kW MAW=MW VLT=V KVT=kV 4K=mA NEW=N B47=kN C78=lbf KGM=kg TNE=t JOU=J AMH=Ah");
    }

    private UnitTable() {}

    /** Also by its code in UN/CEFACT Recommendation 20. Those are no spellings, since "PS" in a heading is the port side. */
    static @Nullable Unit findStated(String spelling, String other) {
        // In capitals, knots and kilonewtons are alike.
        if (spelling.equals("KN") && !other.equals("KN") && isForce(findStated(other, ""))) {
            return find("kN");
        }
        Unit unit = find(spelling);
        return unit == null ? CODES.get(spelling.strip()) : unit;
    }

    static @Nullable Unit find(String spelling) {
        Unit unit = AS_WRITTEN.get(spelling);
        if (unit != null || spelling.length() > Limits.TEXT_LENGTH) {
            return unit;
        }
        String bare = bare(spelling);
        // "mpa" is a careless megapascal as often as a millipascal, and they are a billion apart.
        return LOWER_M_PREFIX.matcher(bare).matches() || bare.equals("kN")
                ? AS_WRITTEN.get(bare)
                : FOLDED.get(fold(bare));
    }

    private static boolean isForce(@Nullable Unit unit) {
        return unit != null && unit.quantity() == Quantity.FORCE;
    }

    private static void codes(String pairs) {
        for (String pair : words(pairs)) {
            int sign = pair.indexOf('=');
            CODES.put(pair.substring(0, sign), requireNonNull(find(pair.substring(sign + 1))));
        }
    }

    /** NFKC turns ³ into 3, ℃ into °C and the ordinal º, often typed for a degree sign, into o. */
    private static String bare(String spelling) {
        String plain = Normalizer.normalize(spelling.replace('˚', '°'), Normalizer.Form.NFKC);
        return DECORATION.matcher(plain).replaceAll("").replace('−', '-').replace('∆', 'Δ');
    }

    private static String fold(String bare) {
        return bare.toLowerCase(Locale.ROOT).replace("/sec", "/s");
    }

    private static void temperature(double size, double zero, String spellings) {
        Unit unit = new Unit(Quantity.TEMPERATURE, size, zero, Basis.UNSTATED);
        add(unit, spellings, "%s");
        add(unit.on(Basis.DIFFERENCE), spellings, "delta%s Δ%s %sdiff");
    }

    private static void pressure(double pascals, String spellings) {
        Unit unit = new Unit(Quantity.PRESSURE, pascals, 0, Basis.UNSTATED);
        add(unit, spellings, "%s");
        add(unit.on(Basis.GAUGE), spellings, "%sg %s(g) %sgauge");
        add(unit.on(Basis.ABSOLUTE), spellings, "%sa %s(a) %sabs %sabsolute");
        add(unit.on(Basis.DIFFERENCE), spellings, "%sd %sdiff delta%s Δ%s");
    }

    private static void vibration(Quantity quantity, double size, String spellings) {
        Unit unit = new Unit(quantity, size, 0, Basis.UNSTATED);
        add(unit, spellings, "%s");
        add(unit.on(Basis.RMS), spellings, "%srms");
        add(unit.on(Basis.PEAK), spellings, "%spk %speak %s0-p");
        add(unit.on(Basis.PEAK_TO_PEAK), spellings, "%spp %sp-p %spk-pk");
    }

    private static void flow(Quantity quantity, double amount, String spellings) {
        add(new Unit(quantity, amount, 0, Basis.UNSTATED), spellings, "%s/s");
        add(new Unit(quantity, amount / 60, 0, Basis.UNSTATED), spellings, "%s/min");
        add(new Unit(quantity, amount / HOUR, 0, Basis.UNSTATED), spellings, "%s/h %s/hr %s/hour");
        add(new Unit(quantity, amount / DAY, 0, Basis.UNSTATED), spellings, "%s/d %s/day");
    }

    private static void plain(Quantity quantity, double size, String spellings) {
        add(new Unit(quantity, size, 0, Basis.UNSTATED), spellings, "%s");
    }

    /** Each group starts with a spelling that is already in the table. */
    private static void synonyms(String... groups) {
        for (String group : groups) {
            add(requireNonNull(find(words(group).get(0))), group, "%s");
        }
    }

    private static void add(Unit unit, String spellings, String forms) {
        for (String spelling : words(spellings)) {
            for (String form : words(forms)) {
                String written = form.replace("%s", spelling);
                AS_WRITTEN.put(written, unit);
                Unit other = FOLDED.put(fold(bare(written)), unit);
                if (other != null && !other.equals(unit)) {
                    throw new IllegalStateException(written + " spells two units");
                }
            }
        }
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }
}
