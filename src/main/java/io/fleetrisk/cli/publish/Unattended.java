package io.fleetrisk.cli.publish;

import io.fleetrisk.formats.events.Item;
import io.fleetrisk.formats.events.NativeJson;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.server.ingest.Receipt;
import io.fleetrisk.stream.UnavailableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A destination for a sender that nobody watches. An event that the token may not publish becomes a rejection, and holds up no others.
 * Any other refusal is waited out, since a port's Wi-Fi portal goes away and a token can be restored.
 */
public final class Unattended implements Destination {
    /** Whatever a proxy asks for. */
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(2);

    private final Destination destination;

    public Unattended(Destination destination) {
        this.destination = destination;
    }

    @Override
    public Receipt deliver(List<Item> batch) throws LinkDownException, InterruptedException {
        try {
            try {
                return destination.deliver(batch);
            } catch (ForbiddenException e) {
                return destination.deliver(permitted(batch));
            }
        } catch (LinkDownException e) {
            throw e.retryAfter.compareTo(LONGEST_PAUSE) > 0
                    ? new LinkDownException(String.valueOf(e.getMessage()), LONGEST_PAUSE)
                    : e;
        } catch (InvalidInputException | UnavailableException e) {
            throw new LinkDownException(String.valueOf(e.getMessage()), e);
        }
    }

    /** One event of each ship or expert is tried alone. To send it twice does no harm. */
    private List<Item> permitted(List<Item> batch) throws LinkDownException, InterruptedException {
        Map<String, String> refusals = new HashMap<>();
        List<Item> permitted = new ArrayList<>();
        for (Item item : batch) {
            String refusal = "";
            if (item instanceof Item.Parsed parsed) {
                String speaker = parsed.event() instanceof ConditionEvent condition
                        ? Arrays.asList(
                                        condition.kind(),
                                        condition.vesselId(),
                                        parsed.remark().by())
                                .toString()
                        : ((JudgementEvent) parsed.event()).cell().expert();
                refusal = refusals.containsKey(speaker) ? refusals.get(speaker) : refusal(item);
                refusals.put(speaker, refusal);
            }
            permitted.add(
                    refusal.isEmpty()
                            ? item
                            : new Item.Unreadable(
                                    item.place(), RejectedException.malformed(refusal), NativeJson.line(item)));
        }
        return permitted;
    }

    private String refusal(Item item) throws LinkDownException, InterruptedException {
        try {
            destination.deliver(List.of(item));
            return "";
        } catch (ForbiddenException e) {
            return e.reason();
        }
    }

    @Override
    public void close() {
        destination.close();
    }
}
