package io.fleetrisk.server.access;

import java.util.Locale;

/** What a route asks of its caller. Each route names exactly one. */
public enum Permission {
    /** Needs no token, and so holds nothing about the fleet. */
    PUBLIC("see this"),
    /** The handler narrows the answer to the caller's own ship, if it has one. */
    READ("read"),
    READ_FLEET("read about the whole fleet"),
    REPORT("publish conditions"),
    JUDGE("publish judgements"),
    ACKNOWLEDGE("acknowledge, shelve or annotate alerts");

    private final String act;

    Permission(String act) {
        this.act = act;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String act() {
        return act;
    }
}
