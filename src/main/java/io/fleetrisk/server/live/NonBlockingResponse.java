package io.fleetrisk.server.live;

import io.javalin.http.Context;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;

/** A response that is written without ever waiting for the client. */
final class NonBlockingResponse implements WriteListener {
    private final ServletOutputStream out;
    private final EndPoint connection;
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private volatile boolean started;
    private boolean unflushed;

    private NonBlockingResponse(ServletOutputStream out, EndPoint connection) {
        this.out = out;
        this.connection = connection;
    }

    /** Takes over the response of a request that is already asynchronous. */
    static NonBlockingResponse of(Context ctx) {
        try {
            NonBlockingResponse response = new NonBlockingResponse(
                    ctx.res().getOutputStream(),
                    ServletContextRequest.getServletContextRequest(ctx.req())
                            .getConnectionMetaData()
                            .getConnection()
                            .getEndPoint());
            response.out.setWriteListener(response);
            return response;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether all that was written has gone to the network, so that more may be. */
    boolean drained() throws IOException {
        if (!started || !out.isReady()) {
            return false;
        }
        if (unflushed) {
            unflushed = false;
            out.flush();
            return out.isReady();
        }
        return true;
    }

    /** Only once {@link #drained()}. */
    void write(byte[] bytes) throws IOException {
        out.write(bytes);
        unflushed = true;
        drained();
    }

    CompletableFuture<Void> closed() {
        return closed;
    }

    /** Cuts the connection, since an orderly end would itself wait for the client to read. */
    void close() {
        connection.close();
        closed.complete(null);
    }

    @Override
    public void onWritePossible() {
        started = true;
    }

    @Override
    public void onError(Throwable fault) {
        close();
    }
}
