package io.fleetrisk.formats.events;

import java.util.List;
import java.util.Locale;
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
            new Rule("fuel\\.(?:economy|average)?rate|flow(?:rate)?", "m3/s"),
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

    private SignalKUnits() {}

    static @Nullable String of(String path) {
        String lower = path.toLowerCase(Locale.ROOT);
        return RULES.stream()
                .filter(rule -> rule.path().matcher(lower).matches())
                .map(Rule::unit)
                .findFirst()
                .orElse(null);
    }
}
