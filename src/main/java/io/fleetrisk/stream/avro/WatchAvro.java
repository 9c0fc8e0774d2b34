package io.fleetrisk.stream.avro;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.avro.internal.StoredShelf;
import io.fleetrisk.avro.internal.WatchOrderRecord;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.watch.HistoryHour;
import io.fleetrisk.risk.watch.LogEntry;
import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.risk.watch.WatchOrder;
import io.fleetrisk.stream.Codec;

/** Shelves, operators' orders, the logbook and the history in Avro. */
public final class WatchAvro {
    public static final Codec<LogEntry> LOG_ENTRY = AvroCodec.of(new io.fleetrisk.avro.LogEntry())
            .via(
                    e -> new io.fleetrisk.avro.LogEntry(
                            e.id(),
                            e.time(),
                            e.vesselId(),
                            e.kind(),
                            e.by(),
                            e.text(),
                            e.assessment(),
                            e.hazard(),
                            e.signal(),
                            e.alertId()),
                    a -> new LogEntry(
                            a.getId(),
                            a.getTime(),
                            a.getVesselId(),
                            a.getKind(),
                            a.getBy(),
                            a.getText(),
                            a.getAssessment(),
                            a.getHazard(),
                            a.getSignal(),
                            a.getAlertId()));

    public static final Codec<HistoryHour> HISTORY = AvroCodec.of(new io.fleetrisk.avro.HistoryHour())
            .via(
                    h -> new io.fleetrisk.avro.HistoryHour(
                            h.vesselId(), h.assessment(), h.start(), h.peaks(), h.riskIndices()),
                    a -> new HistoryHour(
                            a.getVesselId(), a.getAssessment(), a.getStart(), a.getPeaks(), a.getRiskIndices()));

    public static final Codec<Shelf> SHELF = AvroCodec.of(new StoredShelf())
            .via(
                    s -> new StoredShelf(
                            s.id(), s.vesselId(), s.assessment(), s.hazard(), s.since(), s.until(), s.reason(), s.by()),
                    a -> new Shelf(
                            a.getId(),
                            a.getVesselId(),
                            a.getAssessment(),
                            a.getHazard(),
                            a.getSince(),
                            a.getUntil(),
                            a.getReason(),
                            a.getBy()));

    public static final Codec<WatchOrder> ORDER =
            AvroCodec.of(new WatchOrderRecord()).via(WatchAvro::write, WatchAvro::read);

    private WatchAvro() {}

    private static WatchOrderRecord write(WatchOrder order) {
        if (order instanceof WatchOrder.Shelve shelve) {
            Shelf shelf = shelve.shelf();
            return new WatchOrderRecord(
                    "shelve",
                    shelf.id(),
                    shelf.since(),
                    shelf.by(),
                    shelf.reason(),
                    shelf.assessment(),
                    shelf.hazard(),
                    shelf.until());
        } else if (order instanceof WatchOrder.Unshelve end) {
            return new WatchOrderRecord("unshelve", end.shelfId(), end.time(), end.by(), "", null, null, null);
        }
        WatchOrder.Note note = (WatchOrder.Note) order;
        return new WatchOrderRecord("note", note.alertId(), note.time(), note.by(), note.note(), null, null, null);
    }

    private static WatchOrder read(WatchOrderRecord order) {
        String subject = order.getSubject();
        return switch (order.getKind()) {
            case "shelve" ->
                new WatchOrder.Shelve(new Shelf(
                        subject,
                        Alert.vesselOf(subject),
                        order.getAssessment(),
                        order.getHazard(),
                        order.getTime(),
                        requireNonNullElse(order.getUntil(), order.getTime()),
                        order.getText(),
                        order.getBy()));
            case "unshelve" -> new WatchOrder.Unshelve(subject, order.getTime(), order.getBy());
            case "note" -> new WatchOrder.Note(subject, order.getTime(), order.getBy(), order.getText());
            default -> throw RejectedException.malformed("unknown order " + Names.quote(order.getKind()));
        };
    }
}
