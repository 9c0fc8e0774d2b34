package io.fleetrisk.formats.events;

import io.fleetrisk.model.Signal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The SI unit that a Signal K path has by its name. The patterns cover paths that plugins name in the same way. */
final class SignalKUnits {
    private record Rule(Pattern path, String unit) {
        Rule(String ending, String unit) {
            this(Pattern.compile(".*(?:" + ending + ")"), unit);
        }
    }

    private static final List<Rule> RULES = List.of(
            new Rule("temperature\\d*|temp|dewpoint|heatindex", "K"),
            new Rule("pressure\\d*", "Pa"),
            new Rule("revolutions|frequency", "Hz"),
            new Rule("fuel\\.(?:economy|average)?rate|(?<!over|back|under)flow(?:rate)?", "m3/s"),
            new Rule("fuel\\.used|currentvolume|^tanks\\..*\\.capacity", "m3"),
            new Rule(
                    "engineload|enginetorque|ratio|currentlevel|humidity|stateofcharge|stateofhealth|slip|trimstate",
                    "ratio"),
            new Rule("voltage", "V"),
            new Rule("^electrical\\..*current", "A"),
            new Rule("^electrical\\..*\\.(?:real|panel)?power", "W"),
            new Rule("runtime|timeremaining", "s"),
            new Rule("speed(?:overground|throughwater|true|apparent)", "m/s"),
            new Rule("(?:angle|courseoverground|heading|direction)(?:true|magnetic|apparent)?", "rad"),
            new Rule("rateofturn", "rad/s"),
            new Rule("depth\\.below\\w+", "m"));

    /** The other keys of the specification, whose names do not give their units. */
    private static final List<Rule> KEYS = List.of(
            new Rule("temperature\\.(?:warn|fault|limit\\w+)(?:upper|lower)", "K"),
            new Rule("salinity|^design\\.keel\\.lift", "ratio"),
            new Rule("airdensity", "kg/m3"),
            new Rule("illuminance", "Lux"),
            new Rule(
                    "^environment\\.(?:depth\\.\\w+|tide\\.height\\w+|heave)|^navigation\\..*(?:crosstrackerror|distance(?:startline)?|altitude|log|radius)"
                            + "|^design\\.(?:beam|airheight|(?:draft|length)\\.\\w+)",
                    "m"),
            new Rule(
                    "^environment\\.(?:wind\\.(?:angle\\w+|directionchangealarm)|current\\.set\\w+)"
                            + "|^navigation\\.(?:.*bearing\\w*|magnetic(?:vari|devi)ation|headingcompass|attitude\\.\\w+)"
                            + "|^steering\\.(?:rudderangletarget|autopilot\\.(?:deadzone|backlash|\\w+lock))|^performance\\.(?:leeway|tack\\w+)",
                    "rad"),
            new Rule(
                    "^environment\\.current\\.drift|speedthroughwater\\w+|^sails\\..*mumwind|^performance\\.\\w*(?:speed|velocitymadegood\\w*)",
                    "m/s"),
            new Rule(
                    "^navigation\\.(?:racing\\..*time\\w*|.*ageofservice|gnss\\.differentialage|.*\\.timeto(?:go)?)",
                    "s"),
            new Rule("^navigation\\..*\\.l(?:at|ong)itude", "deg"),
            new Rule("maxdriverate", "rad/s"),
            new Rule("voltage\\.ripple", "V"),
            new Rule("maxdrivecurrent", "A"),
            new Rule("^electrical\\..*(?:capacity\\.(?:nominal|actual|remaining|dischargelimit)|yieldtoday)", "J"),
            // The specification's C for the coulomb would be read as degrees Celsius.
            new Rule("^electrical\\..*(?:dischargesincefull|lifetime(?:dis|re)charge)", "As"),
            new Rule("^electrical\\..*(?:reactive|apparent)power", "W"),
            new Rule("fielddrive", "%"),
            new Rule("^tanks\\..*viscosity", "Pa/s"),
            new Rule("^design\\.displacement", "kg"),
            new Rule("^sails\\..*area(?:\\.\\w+)?", "m2"));

    private static final int MOST_REMEMBERED = 10_000;
    private static final Map<String, Optional<String>> BY_NAME = new ConcurrentHashMap<>();
    private static final Map<String, Optional<String>> BY_KEY = new ConcurrentHashMap<>();

    private SignalKUnits() {}

    /** A signal that has no unit takes the specification's other keys as they come. */
    static @Nullable String of(String path, Optional<Signal> signal) {
        return find(RULES, BY_NAME, path)
                .or(() -> find(KEYS, BY_KEY, path)
                        .filter(unit -> signal.map(own -> own.unit() != null).orElse(true)))
                .orElse(null);
    }

    private static Optional<String> find(List<Rule> rules, Map<String, Optional<String>> found, String path) {
        if (found.size() > MOST_REMEMBERED) {
            found.clear();
        }
        return found.computeIfAbsent(
                path.toLowerCase(Locale.ROOT),
                lower -> rules.stream()
                        .filter(rule -> rule.path().matcher(lower).matches())
                        .map(Rule::unit)
                        .findFirst());
    }
}
