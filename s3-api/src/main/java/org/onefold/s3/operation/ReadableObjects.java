package org.onefold.s3.operation;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.AllowedSegments;
import org.onefold.engine.Content;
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

/** What the sender of an offer or a recipe may build on: the bucket's objects that it may both list and read. */
final class ReadableObjects implements RecipeExecutor.Ingredients, AutoCloseable {
    private static final Pattern TOKEN = Pattern.compile("[\\w-]{1,64}");

    private final OperationContext call;
    private final ReadableSegmentsCache.@Nullable Name name;
    private @Nullable AllowedSegments reach;
    private @Nullable OpenObject basis;

    /** Whether another walk of the bucket could find more than {@link #reach} has. */
    private boolean mayFindMore;

    ReadableObjects(OperationContext call) {
        this.call = call;
        String token = call.header(PushProtocol.VIEW_HEADER);
        if (token != null && !TOKEN.matcher(token).matches()) {
            throw S3Error.INVALID_ARGUMENT.because(PushProtocol.VIEW_HEADER + " has 1 to 64 letters, digits, - and _.");
        }
        AccessKey key = call.caller().key();
        this.name = token == null || key == null
                ? null
                : new ReadableSegmentsCache.Name(
                        call.bucket(), key, token, call.authorizer().readConditions());
    }

    /** The positions of those that the sender need not send. */
    BitSet has(List<SegmentDigest> cuts) {
        return cuts.isEmpty()
                ? new BitSet()
                : reach().has(
                                call.bucket().settings().domain(),
                                cuts.stream().map(SegmentDigest::fingerprint).toList());
    }

    @Override
    public byte @Nullable [] known(SegmentDigest cut) {
        byte[] bytes = reach().read(call.bucket().settings().domain(), cut.length(), cut.fingerprint());
        if (bytes != null || name == null || !mayFindMore) {
            return bytes;
        }
        reach = renew(name, call.services().views().find(name));
        return known(cut);
    }

    @Override
    public byte @Nullable [] kept(long offset, int length) {
        Content content = basis();
        if (content == null || offset + length > content.manifest().length()) {
            return null;
        }
        try {
            return content.read(offset, length);
        } catch (DamagedException e) {
            return null;
        }
    }

    /** The key's present object; null if there is none that the sender may read. */
    @Nullable
    Content basis() {
        if (basis == null) {
            basis = openIfAllowed(null);
        }
        return basis == null ? null : basis.content();
    }

    /** Runs the commit of a recipe, and lets the rest of the push build on the new version. */
    Version publish(Supplier<ObjectWrites.Assembled> commit) {
        ReadableSegments view = name == null ? null : call.services().views().find(name);
        if (view == null) {
            return commit.get().version();
        }
        Version version = view.commit(commit);
        try (OpenObject open = openIfAllowed(version.id())) {
            if (open != null) {
                view.reach().add(open.content());
            }
        }
        return version;
    }

    private @Nullable OpenObject openIfAllowed(@Nullable VersionId id) {
        try {
            ObjectAddress address = call.address();
            return call.store()
                    .reads()
                    .open(
                            new VersionSelector(address, id, version -> {
                                if (!mayBuildOn(address.key(), version)) {
                                    throw S3Error.ACCESS_DENIED.because("Access Denied.");
                                }
                            }),
                            false,
                            null);
        } catch (S3Exception absent) {
            return null;
        }
    }

    private boolean mayBuildOn(ObjectKey key, Version version) {
        return call.authorizer().allowsFinding(key, version)
                && call.authorizer().allowsReading(Action.GET_OBJECT, key, version);
    }

    private AllowedSegments reach() {
        if (reach == null) {
            reach = name == null ? call.store().engine().reach() : findReach(name);
        }
        return reach;
    }

    private AllowedSegments findReach(ReadableSegmentsCache.Name viewName) {
        ReadableSegments view = call.services().views().find(viewName);
        if (view != null && isCurrent(view)) {
            // In a cluster, the offer may have gone to a node with a later view.
            mayFindMore = call.store().engine().isShared();
            return view.reach();
        } else if (view == null || view.mayBeRenewed()) {
            return renew(viewName, view);
        }
        // Until the next walk is due, only the key's present object is matched.
        mayFindMore = true;
        AllowedSegments ofBasis = call.store().engine().reach();
        Optional.ofNullable(basis()).ifPresent(ofBasis::add);
        return ofBasis;
    }

    private boolean isCurrent(ReadableSegments view) {
        return view.isCurrent(this::removals);
    }

    private long removals() {
        return call.store().buckets().usage(call.bucket()).removals();
    }

    private AllowedSegments renew(ReadableSegmentsCache.Name viewName, @Nullable ReadableSegments outdated) {
        mayFindMore = false;
        return call.services()
                .views()
                .renew(viewName, outdated, this::walk, this::isCurrent)
                .reach();
    }

    private ReadableSegments walk() {
        long start = System.nanoTime();
        long removals = removals();
        var versions = new AtomicLong();
        AllowedSegments found = call.store().engine().reach();
        call.store()
                .reads()
                .forEachContent(
                        call.bucket(),
                        (key, version) -> {
                            versions.incrementAndGet();
                            return mayBuildOn(key, version);
                        },
                        found::add);
        return new ReadableSegments(found, removals, versions.get(), System.nanoTime() - start);
    }

    @Override
    public void close() {
        if (basis != null) {
            basis.close();
        }
    }
}
