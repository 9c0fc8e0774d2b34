package io.fleetrisk.formats.columns;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What a column holds. Its label is the key in {@code headings.txt}, and the name for {@code --column}. */
public enum ColumnRole {
    MODE,
    SEVERITY,
    OCCURRENCE,
    DETECTION,
    ID,
    ITEM,
    EFFECT,
    CAUSE,
    CONTROLS,
    ACTION,
    EXPERT,
    RPN,
    DATE,
    TIME,
    END,
    VESSEL,
    SIGNAL,
    VALUE,
    KIND,
    UNIT,
    SOURCE,
    QUALITY,
    VALID,
    STATUS;

    public static final Set<ColumnRole> OF_SHEETS = Collections.unmodifiableSet(EnumSet.range(MODE, RPN));
    public static final Set<ColumnRole> OF_LOGS = Collections.unmodifiableSet(EnumSet.range(DATE, STATUS));
    public static final List<ColumnRole> RATINGS = List.of(SEVERITY, OCCURRENCE, DETECTION);

    /** The role with this label. A sheet's role also goes by its usual headings, as {@code likelihood} for {@code occurrence}. */
    public static ColumnRole named(String name) {
        return Stream.of(values())
                .filter(role -> role.toString().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> Stream.of(values())
                        .filter(role -> WordTable.HEADINGS.has(role.toString(), name))
                        .findFirst())
                .orElseThrow(() -> new InvalidInputException(
                        "unknown role " + Names.quote(name) + "; a sheet has " + OF_SHEETS + ", and a log " + OF_LOGS));
    }

    public boolean isRating() {
        return RATINGS.contains(this);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
