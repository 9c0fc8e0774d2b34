package io.fleetrisk.formats.events;

import java.util.regex.Pattern;

/** Recognises NMEA 0183, which is not read, so that its sender is told what to do. */
final class Nmea {
    static final String REFUSAL =
            "this is NMEA 0183, whose sentences have no time or vessel; put a Signal K server in front, and send its deltas";

    private static final Pattern SENTENCE = Pattern.compile("(?<![A-Za-z])[$!][A-Z][A-Z\\d]{3,5},");

    private Nmea() {}

    static boolean isIn(String line) {
        return SENTENCE.matcher(line.substring(0, Math.min(line.length(), 80))).find();
    }
}
