package io.fleetrisk.cli.publish;

import io.fleetrisk.server.ingest.Receipt;

/**
 * What became of the values confirmed so far.
 *
 * @param unused how many of the accepted values feed no signal of the model
 */
public record Tally(long accepted, long unused, long missing, long rejected) {
    static final Tally NONE = new Tally(0, 0, 0, 0);

    Tally plus(Receipt receipt) {
        return new Tally(
                accepted + receipt.accepted(),
                unused + receipt.unused(),
                missing + receipt.missing(),
                rejected + receipt.rejected().size());
    }

    public long total() {
        return accepted + missing + rejected;
    }

    @Override
    public String toString() {
        return accepted + " accepted (" + unused + " unused), " + missing + " missing, " + rejected + " rejected";
    }
}
