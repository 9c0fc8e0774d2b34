package io.fleetrisk.server.access;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** What a token is for. */
public enum Role {
    SHIP,
    EXPERT,
    OPERATOR,
    VIEWER;

    public static Role parse(String text) {
        return Arrays.stream(values())
                .filter(role -> role.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Names.unknown(
                        "role",
                        text,
                        Arrays.stream(values()).map(Role::toString).toList())));
    }

    Set<Permission> permissions() {
        return switch (this) {
            case SHIP -> EnumSet.of(Permission.READ, Permission.REPORT);
            case EXPERT -> EnumSet.of(Permission.READ, Permission.READ_FLEET, Permission.JUDGE);
            case OPERATOR ->
                EnumSet.of(Permission.READ, Permission.READ_FLEET, Permission.REPORT, Permission.ACKNOWLEDGE);
            case VIEWER -> EnumSet.of(Permission.READ, Permission.READ_FLEET);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
