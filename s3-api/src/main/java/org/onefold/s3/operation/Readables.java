package org.onefold.s3.operation;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Content;
import org.onefold.engine.Reach;
import org.onefold.engine.fault.DamagedException;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.policy.Action;
import org.onefold.s3.push.Assembly;
import org.onefold.s3.push.Cut;
import org.onefold.s3.push.Protocol;
import org.onefold.s3.push.Views;
import org.onefold.s3.store.Address;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.Selector;
import org.onefold.s3.store.Version;

/** What the sender of an offer or a recipe may build on: the bucket's objects that it may both list and read. */
final class Readables implements Assembly.Ingredients, AutoCloseable {
    private static final Pattern TOKEN = Pattern.compile("[\\w-]{1,64}");

    private final Call call;
    private final Views.@Nullable Name view;
    private @Nullable Reach reach;
    private @Nullable OpenObject basis;
    private boolean walked;

    Readables(Call call) {
        this.call = call;
        String token = call.header(Protocol.VIEW_HEADER);
        if (token != null && !TOKEN.matcher(token).matches()) {
            throw S3Error.INVALID_ARGUMENT.because(Protocol.VIEW_HEADER + " has 1 to 64 letters, digits, - and _.");
        }
        AccessKey key = call.caller().key();
        this.view = token == null || key == null ? null : new Views.Name(call.bucket(), key, token);
    }

    /** The positions of those that the sender need not send. */
    BitSet has(List<Cut> cuts) {
        return cuts.isEmpty()
                ? new BitSet()
                : reach().has(
                                call.bucket().terms().domain(),
                                cuts.stream().map(Cut::fingerprint).toList());
    }

    @Override
    public byte @Nullable [] known(Cut cut) {
        byte[] bytes = reach().read(call.bucket().terms().domain(), cut.length(), cut.fingerprint());
        if (bytes != null
                || view == null
                || walked
                || call.store().engine().cluster().isEmpty()) {
            return bytes;
        }
        // The offer may have gone to a node with a later view.
        call.services().views().forget(view);
        reach = null;
        walked = true;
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

    /** Lets the rest of a push build on a version that it has made. */
    void add(Version version) {
        Optional<Reach> existing =
                view == null ? Optional.empty() : call.services().views().find(view);
        try (OpenObject open = existing.isEmpty() ? null : openIfAllowed(version.id())) {
            if (open != null) {
                existing.orElseThrow().add(open.content());
            }
        }
    }

    private @Nullable OpenObject openIfAllowed(@Nullable VersionId id) {
        try {
            Address address = call.address();
            return call.store()
                    .reads()
                    .open(
                            new Selector(address, id, version -> {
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
        return call.gate().allowsFinding(key) && call.gate().allowsReading(Action.GET_OBJECT, key, version);
    }

    private Reach reach() {
        if (reach == null) {
            reach = view == null
                    ? call.store().engine().reach()
                    : call.services().views().get(view, this::walk);
        }
        return reach;
    }

    private Reach walk() {
        walked = true;
        Reach found = call.store().engine().reach();
        call.store().reads().forEachContent(call.bucket(), this::mayBuildOn, found::add);
        return found;
    }

    @Override
    public void close() {
        if (basis != null) {
            basis.close();
        }
    }
}
