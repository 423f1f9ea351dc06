package org.onefold.cluster.dedup;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.onefold.cluster.dedup.PeerClient.PeerSegment;
import org.onefold.cluster.member.Membership;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.catalog.GroupCommitter;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.index.SegmentIndex;
import org.onefold.engine.resource.MemoryBudget;
import org.onefold.engine.segment.Fingerprint;

/**
 * Handles the requests that other nodes send with {@link PeerClient}. Thread-safe.
 *
 * @param memory a budget separate from that of uploads, because uploads hold their memory while they wait for another
 *     node
 */
public record PeerRequestHandler(
        Membership membership,
        MessageSigner signer,
        GroupWriter groupWriter,
        SegmentIndex index,
        GroupCommitter committer,
        Pins pins,
        MemoryBudget memory) {
    /**
     * Returns the signed response, or empty unless a node of this cluster signed the request for this run of this node.
     */
    public Optional<byte[]> handle(InputStream in) throws IOException {
        MessageSigner.Request request =
                signer.verifyRequest(membership.id(), in).orElse(null);
        if (request == null) {
            return Optional.empty();
        }
        MemoryBudget.Loan loan = memory.borrow(request.bodyBytes());
        try (loan) {
            return request.readBody(in)
                    .map(body -> signer.signResponse(
                            request, execute(request.operation(), body).toBytes()));
        }
    }

    private ByteSink execute(ByteSource operation, byte[] body) {
        return switch (operation.u8()) {
            case PeerClient.STORE -> store(GroupOptions.read(operation), body);
            case PeerClient.FIND -> find(operation.varint(), new ByteSource("a list of fingerprints", body));
            default ->
                throw new StoreException(
                        "another node sent a request that only a later release supports; upgrade this node");
        };
    }

    private ByteSink store(GroupOptions group, byte[] bytes) {
        var response = new ByteSink();
        try (Pins.Hold hold = pins.hold()) {
            groupWriter
                    .store(group, Slice.of(bytes), hold)
                    .forEach(
                            written -> new PeerSegment(written.location().number(), written.isNew()).writeTo(response));
            // The other node sees only committed segments, and even a duplicate may refer to one that is not committed
            // yet.
            committer.flush();
        }
        return response;
    }

    private ByteSink find(long domain, ByteSource fingerprints) {
        var response = new ByteSink();
        while (fingerprints.remaining() > 0) {
            index.candidates(domain, Fingerprint.read(fingerprints)).forEach(response::varint);
        }
        return response;
    }
}
