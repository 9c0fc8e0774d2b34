package io.fleetrisk.server.access;

import io.javalin.http.Context;
import java.util.function.BooleanSupplier;

/** Decides who is calling: by token, or without tokens, by where the request comes from. */
public sealed interface AccessCheck permits TokenCheck, LoopbackCheck {
    /** Throws a 401 or 403 unless the request may use a route with this permission. */
    void admit(Context ctx, Permission permission);

    /** For an admitted request that lasts: whether it would still be admitted. */
    BooleanSupplier stillAdmitted(Context ctx);
}
