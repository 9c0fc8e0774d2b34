package io.fleetrisk.risk.fleet;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Level;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.watch.Shelf;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the head of the worklist without listing all of it. It remembers each vessel's first item and how many it has, and looks at a
 * vessel again only when that has changed. The first n items are on the n vessels that come first. Any thread may use it.
 */
public final class WorklistIndex {
    private static final int PRIORITIES = Level.values().length;
    private static final int KINDS = WorklistItem.Type.values().length * PRIORITIES;

    /** Where a vessel's items come from. */
    public interface Source {
        /** Any; those that are done with are passed over. */
        Collection<Alert> alerts(String vesselId);

        Stream<RisingHazards> rising(String vesselId);

        List<Shelf> shelves(String vesselId);

        /** See {@link RisingHazards#described}. */
        List<WorklistItem> described(String vesselId, String assessment);
    }

    /**
     * One vessel.
     *
     * @param first of those that are not about silence, in outline
     * @param counts of the same, by type and priority
     * @param until when the clock alone will take one of its alerts off the list
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Head(
            @Nullable WorklistItem first, int total, char[] counts, List<WorklistItem> silent, Instant until) {}

    private final Source source;
    private final Set<String> changed = ConcurrentHashMap.newKeySet();
    private final Map<String, Head> heads = new HashMap<>();
    private Instant currentUntil = Instant.MAX;

    public WorklistIndex(Source source) {
        this.source = source;
    }

    /** Call it after a vessel's alerts, rankings or shelves have changed. It does not wait. */
    public void changed(String vesselId) {
        changed.add(vesselId);
    }

    /** Whether the list may differ from when it was last asked for. */
    public synchronized boolean isOutdated(Instant now) {
        return !changed.isEmpty() || !now.isBefore(currentUntil);
    }

    /** The first items of the wanted vessels. */
    public synchronized Worklist.Part first(Predicate<? super String> wanted, int limit, Instant now) {
        refresh(wanted, now);
        FirstItems<WorklistItem> leaders = new FirstItems<>(WorklistItem.ORDER, limit);
        List<WorklistItem> silent = new ArrayList<>();
        int total = 0;
        for (Map.Entry<String, Head> vessel : heads.entrySet()) {
            Head head = vessel.getValue();
            if (wanted.test(vessel.getKey())) {
                total += head.total();
                silent.addAll(head.silent());
                if (head.first() != null) {
                    leaders.offer(head.first());
                }
            }
        }
        Stream<String> vessels =
                leaders.items().stream().map(item -> item.subject().vesselId());
        return new Worklist.Part(
                new Worklist(
                        total,
                        search(vessels, item -> true, limit, now).others().items()),
                Worklist.gather(silent));
    }

    /** The first items of some vessels that pass a test, which sees rising ones in outline. It goes through all their items. */
    public Worklist.Part search(Stream<String> vessels, Predicate<WorklistItem> matching, int limit, Instant now) {
        FirstItems<WorklistItem> first = new FirstItems<>(WorklistItem.ORDER, limit);
        List<WorklistItem> silent = new ArrayList<>();
        vessels.forEach(id -> {
            Worklist.Part part = outlines(id, matching, now);
            part.others().items().forEach(first::offer);
            silent.addAll(part.silent());
        });
        Map<List<String>, List<WorklistItem>> described = new HashMap<>();
        List<WorklistItem> items = first.items().stream()
                .flatMap(item -> item.type() != WorklistItem.Type.RISING
                        ? Stream.of(item)
                        // A ranking may have come since, in which it no longer rises.
                        : described
                                .computeIfAbsent(
                                        List.of(item.subject().vesselId(), requireNonNull(item.assessment())),
                                        key -> source.described(key.get(0), key.get(1)))
                                .stream()
                                .filter(whole -> whole.subject().equals(item.subject())))
                .sorted(WorklistItem.ORDER)
                .toList();
        return new Worklist.Part(new Worklist(first.offered(), items), Worklist.gather(silent));
    }

    /** The wanted vessels that have an item, in no order. */
    public synchronized List<String> vessels(Predicate<? super String> wanted, Instant now) {
        refresh(wanted, now);
        return heads.keySet().stream().filter(wanted).toList();
    }

    /** The first item of one vessel, in outline if it is rising. */
    public Optional<WorklistItem> firstOf(String vesselId, Instant now) {
        return Worklist.merge(List.of(outlines(vesselId, item -> true, now)), 1).items().stream()
                .findAny();
    }

    /** The wanted vessels that have an item, as many as the limit allows, in the order of their first. */
    public synchronized List<String> mostUrgent(Predicate<? super String> wanted, int limit, Instant now) {
        refresh(wanted, now);
        FirstItems<WorklistItem> first = new FirstItems<>(WorklistItem.ORDER, limit);
        heads.forEach((id, head) -> {
            if (wanted.test(id)) {
                Stream.concat(Stream.ofNullable(head.first()), head.silent().stream())
                        .min(WorklistItem.ORDER)
                        .ifPresent(first::offer);
            }
        });
        return first.items().stream().map(item -> item.subject().vesselId()).toList();
    }

    /** How many items of each type and priority the whole list has. */
    public synchronized ToIntBiFunction<WorklistItem.Type, Level> counts(Instant now) {
        refresh(id -> true, now);
        int[] counts = new int[KINDS];
        List<WorklistItem> silent = new ArrayList<>();
        for (Head head : heads.values()) {
            Arrays.setAll(counts, kind -> counts[kind] + head.counts()[kind]);
            silent.addAll(head.silent());
        }
        Worklist.gather(silent).forEach(item -> counts[kind(item.type(), item.priority())]++);
        return (type, priority) -> counts[kind(type, priority)];
    }

    @SuppressWarnings("EnumOrdinal")
    private static int kind(WorklistItem.Type type, Level priority) {
        return type.ordinal() * PRIORITIES + priority.ordinal();
    }

    private void refresh(Predicate<? super String> wanted, Instant now) {
        if (!now.isBefore(currentUntil)) {
            currentUntil = Instant.MAX;
            heads.forEach((id, head) -> {
                if (now.isBefore(head.until())) {
                    expect(head);
                } else {
                    changed.add(id);
                }
            });
        }
        for (String id : changed.stream().filter(wanted).toList()) {
            // In this order, a change that comes meanwhile is not lost.
            changed.remove(id);
            heads.compute(id, (same, before) -> head(id, now));
        }
    }

    private void expect(Head head) {
        currentUntil = head.until().isBefore(currentUntil) ? head.until() : currentUntil;
    }

    private @Nullable Head head(String vesselId, Instant now) {
        Worklist.Part part = outlines(vesselId, item -> true, now);
        List<WorklistItem> items = part.others().items();
        if (items.isEmpty() && part.silent().isEmpty()) {
            return null;
        }
        char[] counts = new char[KINDS];
        items.forEach(item -> counts[kind(item.type(), item.priority())]++);
        Head head = new Head(
                items.isEmpty() ? null : items.get(0).outline(),
                items.size(),
                counts,
                List.copyOf(part.silent()),
                source.alerts(vesselId).stream()
                        .filter(alert -> alert.isListed(now))
                        .map(Alert::listedUntil)
                        .min(Comparator.naturalOrder())
                        .orElse(Instant.MAX));
        expect(head);
        return head;
    }

    private Worklist.Part outlines(String vesselId, Predicate<WorklistItem> matching, Instant now) {
        List<Shelf> shelves = source.shelves(vesselId);
        Stream<WorklistItem> rising = source.rising(vesselId)
                .flatMap(hazards -> hazards.outlines(vesselId))
                .filter(item -> shelves.isEmpty() || Shelf.noneCovers(shelves, item.subject()));
        return Worklist.Part.of(source.alerts(vesselId).stream(), rising, matching, now, Integer.MAX_VALUE);
    }
}
