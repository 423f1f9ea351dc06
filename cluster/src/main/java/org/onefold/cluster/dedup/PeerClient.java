package org.onefold.cluster.dedup;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.onefold.cluster.link.NodeTransport;
import org.onefold.cluster.member.Member;
import org.onefold.cluster.member.Membership;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.segment.Fingerprint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends requests to other nodes. If a node fails or has missed several heartbeats, the result is empty. Thread-safe.
 */
public final class PeerClient {
    static final int STORE = 1;
    static final int FIND = 2;

    private static final Logger LOG = LoggerFactory.getLogger(PeerClient.class);
    private static final Duration RESPONSE_TIMEOUT = Duration.ofMinutes(1);

    /** After a failure, no request is sent to that node for this many heartbeats. */
    private static final int BACKOFF_HEARTBEATS = 5;

    private final Membership membership;
    private final NodeTransport link;
    private final MessageSigner signer;
    private final Cache<Long, Boolean> recentlyFailed;

    public PeerClient(Membership membership, NodeTransport link, MessageSigner signer) {
        this.membership = membership;
        this.link = link;
        this.signer = signer;
        this.recentlyFailed = Caffeine.newBuilder()
                .executor(Runnable::run)
                .expireAfterWrite(membership.heartbeatInterval().multipliedBy(BACKOFF_HEARTBEATS))
                .build();
    }

    List<PeerSegment> store(Member owner, GroupOptions group, Slice bytes) {
        return send(owner, group.writeTo(new ByteSink().u8(STORE)), bytes, PeerSegment::read)
                .get();
    }

    /**
     * Returns the numbers of the segments that may have one of these fingerprints, according to the other nodes'
     * indexes.
     */
    public List<Long> find(long domain, List<Fingerprint> fingerprints) {
        var body = new ByteSink();
        fingerprints.forEach(fingerprint -> fingerprint.writeTo(body));
        List<Supplier<List<Long>>> responses = membership.memberList().members().stream()
                .filter(member -> member.id() != membership.id())
                .map(member -> send(member, new ByteSink().u8(FIND).varint(domain), body.view(), ByteSource::varint))
                .toList();
        return responses.stream().flatMap(response -> response.get().stream()).toList();
    }

    /** Sends a request. The returned supplier waits for the response. */
    private <T> Supplier<List<T>> send(Member node, ByteSink operation, Slice body, Function<ByteSource, T> element) {
        if (node.address().isEmpty() || membership.isLate(node) || recentlyFailed.getIfPresent(node.id()) != null) {
            return List::of;
        }
        byte[] header = signer.signRequest(node.id(), operation, body);
        CompletableFuture<byte[]> call = link.call(node.address(), header, body);
        return () -> {
            try {
                ByteSource response = signer.verifyResponse(header, await(call, node));
                List<T> elements = new ArrayList<>();
                while (response.remaining() > 0) {
                    elements.add(element.apply(response));
                }
                return elements;
            } catch (ExecutionException | TimeoutException | DamagedException e) {
                if (recentlyFailed.asMap().put(node.id(), true) == null) {
                    LOG.warn(
                            "a request to {} failed; continuing without it, so less data is deduplicated: {}",
                            node.label(),
                            String.valueOf(requireNonNullElse(e.getCause(), e)));
                }
                return List.of();
            } finally {
                call.cancel(true);
            }
        };
    }

    private byte[] await(CompletableFuture<byte[]> call, Member node) throws ExecutionException, TimeoutException {
        for (long start = System.nanoTime(); ; ) {
            try {
                return call.get(membership.heartbeatInterval().toNanos(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException e) {
                if (membership.isLate(node)
                        || !membership.memberList().has(node.id())
                        || System.nanoTime() - start > RESPONSE_TIMEOUT.toNanos()) {
                    throw new TimeoutException("the node did not respond");
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new StoreException("interrupted while waiting for " + node.label(), e);
            }
        }
    }

    /** A segment that, according to another node, holds the next bytes of a group. The receiver must verify it. */
    record PeerSegment(long number, boolean isNew) {
        static PeerSegment read(ByteSource source) {
            return new PeerSegment(source.varint(), source.flag());
        }

        void writeTo(ByteSink sink) {
            sink.varint(number).flag(isNew);
        }
    }
}
