package io.fleetrisk.server.access;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.formats.events.Item;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.watch.Reporter;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import org.jspecify.annotations.Nullable;

/**
 * Whoever made a request.
 *
 * @param role absent when the monitor runs without tokens, where the local user may do everything
 * @param subject a vessel's id, an expert's id, or the name of an operator or viewer
 */
public record Caller(@Nullable Role role, String subject) {
    public static final Caller LOCAL = new Caller(null, "local");

    private static final String ATTRIBUTE = Caller.class.getName();

    /** The caller of a request that has been let in. */
    public static Caller of(Context ctx) {
        return requireNonNull(ctx.attribute(ATTRIBUTE));
    }

    public void attachTo(Context ctx) {
        ctx.attribute(ATTRIBUTE, this);
    }

    /** The one vessel that this caller is confined to, if any. */
    public @Nullable String vesselId() {
        return role == Role.SHIP ? subject : null;
    }

    public boolean may(Permission permission) {
        return role == null || role.permissions().contains(permission);
    }

    /** Whether it may see something about this vessel, or with none, about the whole fleet. */
    public boolean mayRead(@Nullable String vesselId) {
        return role != Role.SHIP || subject.equals(vesselId);
    }

    public void requireMayRead(@Nullable String vesselId) {
        if (!mayRead(vesselId)) {
            throw new ForbiddenResponse("this token reads only vessel " + subject);
        }
    }

    public void require(Permission permission) {
        if (!may(permission)) {
            throw new ForbiddenResponse("a token with the role " + role + " may not " + permission.act());
        }
    }

    /** The name that goes into the logbook. With a token that is its own. */
    public String signing(@Nullable String claimed) {
        requireOwnName(claimed);
        return claimed == null ? subject : claimed;
    }

    private void requireOwnName(@Nullable String claimed) {
        if (claimed != null && role != null && !claimed.equals(subject)) {
            throw new ForbiddenResponse("this token acts only as " + subject + "; leave 'by' out");
        }
    }

    /** An operator's report is always a person's. With no tokens, one is if it says whom it is {@code by}. */
    public @Nullable Reporter reporterOf(Item.Parsed item) {
        Item.Remark remark = item.remark();
        return role != Role.SHIP
                        && (remark.by() != null || role != null)
                        && item.event() instanceof ConditionEvent event
                        && Reporter.mayReport(event.kind())
                ? new Reporter(signing(remark.by()), requireNonNullElse(remark.note(), ""))
                : null;
    }

    /** Refuses an event that speaks for another ship, expert or operator. */
    public void requireMayPublish(Item.Parsed item, FleetModel model) {
        Event event = item.event();
        if (event instanceof ConditionEvent condition) {
            require(Permission.REPORT);
            if (role == Role.OPERATOR) {
                if (!Reporter.mayReport(condition.kind())) {
                    throw new ForbiddenResponse("an operator may report only FAILURE, REPAIRED and CLEARED, not "
                            + condition.kind() + "; nothing was published");
                }
                requireOwnName(item.remark().by());
                return;
            }
            Vessel vessel = model.resolve(condition.vesselId());
            requireSelf("for vessel", vessel == null ? condition.vesselId() : vessel.id(), condition.vesselId());
        } else if (event instanceof JudgementEvent judgement) {
            require(Permission.JUDGE);
            requireSelf("as expert", judgement.cell().expert(), judgement.cell().expert());
        } else {
            require(Permission.ACKNOWLEDGE);
        }
    }

    private void requireSelf(String capacity, String id, String asSent) {
        if (role != null && !subject.equals(id)) {
            throw new ForbiddenResponse("this token publishes only " + capacity + " " + subject + ", not "
                    + Names.quote(asSent) + "; nothing was published");
        }
    }
}
