package org.onefold.cluster.link;

import java.util.concurrent.CompletableFuture;
import org.onefold.engine.bytes.Slice;

/** Carries a request to another node of the cluster. Messages are already signed; the link may also encrypt them. */
@FunctionalInterface
public interface NodeTransport {
    /**
     * Sends {@code header} followed by {@code body} to the node at {@code address}, and returns its response. The
     * caller cancels the future when it stops waiting.
     */
    CompletableFuture<byte[]> call(String address, byte[] header, Slice body);
}
