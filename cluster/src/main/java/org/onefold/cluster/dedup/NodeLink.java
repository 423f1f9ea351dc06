package org.onefold.cluster.dedup;

import java.util.concurrent.CompletableFuture;
import org.onefold.engine.bytes.Slice;

/** Carries a call to another node of the cluster. The engine signs calls and answers; the link may encrypt them. */
@FunctionalInterface
public interface NodeLink {
    /**
     * Has the node at {@code address} answer a request that consists of {@code header} and then {@code body}. The caller
     * cancels the result when it stops waiting.
     */
    CompletableFuture<byte[]> call(String address, byte[] header, Slice body);
}
