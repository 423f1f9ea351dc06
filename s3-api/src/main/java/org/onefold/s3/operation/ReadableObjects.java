package org.onefold.s3.operation;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Content;
import org.onefold.engine.ScopedSegmentLookup;
import org.onefold.engine.fault.DamagedException;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.policy.Action;
import org.onefold.s3.push.PushProtocol;
import org.onefold.s3.push.ReadableSegments;
import org.onefold.s3.push.ReadableSegmentsCache;
import org.onefold.s3.push.RecipeExecutor;
import org.onefold.s3.push.SegmentDigest;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.ObjectWrites;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.VersionSelector;

/** The data that the sender of an offer or recipe may reuse: the bucket's objects that it may both list and read. */
final class ReadableObjects implements RecipeExecutor.DataSource, AutoCloseable {
    private static final Pattern TOKEN = Pattern.compile("[\\w-]{1,64}");

    private final OperationContext context;
    private final ReadableSegmentsCache.@Nullable Key cacheKey;
    private @Nullable ScopedSegmentLookup allowedSegments;
    private @Nullable OpenObject baseObject;

    /** Whether a new scan of the bucket could find segments that {@link #allowedSegments} lacks. */
    private boolean mayFindMore;

    ReadableObjects(OperationContext context) {
        this.context = context;
        String token = context.header(PushProtocol.VIEW_HEADER);
        if (token != null && !TOKEN.matcher(token).matches()) {
            throw S3Error.INVALID_ARGUMENT.because(
                    PushProtocol.VIEW_HEADER + " must have 1 to 64 letters, digits, - and _.");
        }
        AccessKey key = context.caller().key();
        this.cacheKey = token == null || key == null
                ? null
                : new ReadableSegmentsCache.Key(
                        context.bucket(), key, token, context.authorizer().readConditions());
    }

    /** Returns the indexes of the segments that the client need not send. */
    BitSet findKnown(List<SegmentDigest> segments) {
        return segments.isEmpty()
                ? new BitSet()
                : allowedSegments()
                        .has(
                                context.bucket().settings().domain(),
                                segments.stream()
                                        .map(SegmentDigest::fingerprint)
                                        .toList());
    }

    @Override
    public byte @Nullable [] readSegment(SegmentDigest segment) {
        byte[] bytes =
                allowedSegments().read(context.bucket().settings().domain(), segment.length(), segment.fingerprint());
        if (bytes != null || cacheKey == null || !mayFindMore) {
            return bytes;
        }
        allowedSegments =
                renew(cacheKey, context.services().readableSegmentsCache().find(cacheKey));
        return readSegment(segment);
    }

    @Override
    public byte @Nullable [] readBaseRange(long offset, int length) {
        Content content = baseObject();
        if (content == null || offset + length > content.manifest().length()) {
            return null;
        }
        try {
            return content.read(offset, length);
        } catch (DamagedException e) {
            return null;
        }
    }

    /** The object currently stored under the key; null if there is none that the caller may read. */
    @Nullable
    Content baseObject() {
        if (baseObject == null) {
            baseObject = openIfAllowed(null);
        }
        return baseObject == null ? null : baseObject.content();
    }

    /** Runs a recipe's commit, and makes the new version available for reuse by the rest of the push. */
    Version publish(Supplier<ObjectWrites.AssemblyResult> commit) {
        ReadableSegments readableSegments = cacheKey == null
                ? null
                : context.services().readableSegmentsCache().find(cacheKey);
        if (readableSegments == null) {
            return commit.get().version();
        }
        Version version = readableSegments.commit(commit);
        try (OpenObject openObject = openIfAllowed(version.id())) {
            if (openObject != null) {
                readableSegments.allowedSegments().add(openObject.content());
            }
        }
        return version;
    }

    private @Nullable OpenObject openIfAllowed(@Nullable VersionId id) {
        try {
            ObjectAddress address = context.address();
            return context.store()
                    .reads()
                    .open(
                            new VersionSelector(address, id, version -> {
                                if (!mayReuse(address.key(), version)) {
                                    throw S3Error.ACCESS_DENIED.because("Access Denied.");
                                }
                            }),
                            false,
                            null);
        } catch (S3Exception absent) {
            return null;
        }
    }

    private boolean mayReuse(ObjectKey key, Version version) {
        return context.authorizer().allowsListingVersion(key, version)
                && context.authorizer().allowsReading(Action.GET_OBJECT, key, version);
    }

    private ScopedSegmentLookup allowedSegments() {
        if (allowedSegments == null) {
            allowedSegments =
                    cacheKey == null ? context.store().engine().newAllowedSegments() : findAllowedSegments(cacheKey);
        }
        return allowedSegments;
    }

    private ScopedSegmentLookup findAllowedSegments(ReadableSegmentsCache.Key key) {
        ReadableSegments readableSegments =
                context.services().readableSegmentsCache().find(key);
        if (readableSegments != null && isCurrent(readableSegments)) {
            // In a cluster, the offer may have been handled by a node with a more recent scan.
            mayFindMore = context.store().engine().isClustered();
            return readableSegments.allowedSegments();
        } else if (readableSegments == null || readableSegments.mayBeRenewed()) {
            return renew(key, readableSegments);
        }
        // Until the next scan is due, match only against the key's current object.
        mayFindMore = true;
        ScopedSegmentLookup baseSegments = context.store().engine().newAllowedSegments();
        Optional.ofNullable(baseObject()).ifPresent(baseSegments::add);
        return baseSegments;
    }

    private boolean isCurrent(ReadableSegments readableSegments) {
        return readableSegments.isCurrent(this::removals);
    }

    private long removals() {
        return context.store().buckets().usage(context.bucket()).removals();
    }

    private ScopedSegmentLookup renew(ReadableSegmentsCache.Key key, @Nullable ReadableSegments outdated) {
        mayFindMore = false;
        return context.services()
                .readableSegmentsCache()
                .renew(key, outdated, this::scanBucket, this::isCurrent)
                .allowedSegments();
    }

    private ReadableSegments scanBucket() {
        long start = System.nanoTime();
        long removals = removals();
        var versions = new AtomicLong();
        ScopedSegmentLookup found = context.store().engine().newAllowedSegments();
        context.store()
                .reads()
                .forEachContent(
                        context.bucket(),
                        (key, version) -> {
                            versions.incrementAndGet();
                            return mayReuse(key, version);
                        },
                        found::add);
        return new ReadableSegments(found, removals, versions.get(), System.nanoTime() - start);
    }

    @Override
    public void close() {
        if (baseObject != null) {
            baseObject.close();
        }
    }
}
