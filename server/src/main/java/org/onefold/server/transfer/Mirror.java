package org.onefold.server.transfer;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.push.Inventory;
import org.onefold.s3.xml.XmlWriter;
import org.onefold.server.client.RemoteBucket;
import org.onefold.server.client.S3Call;
import org.onefold.server.client.S3ResponseException;
import org.onefold.server.files.ProgressListener;

/** Brings one bucket up to date with another. It keeps nothing but what spares a pass over unchanged buckets. */
public final class Mirror {
    private final RemoteBucket source;
    private final RemoteBucket target;
    private final boolean deletes;
    private List<String> settled = List.of();

    /** Without {@code deletes} it removes nothing from the target, and hides nothing there behind a delete marker. */
    public Mirror(RemoteBucket source, RemoteBucket target, boolean deletes) {
        this.source = source;
        this.target = target;
        this.deletes = deletes;
    }

    /**
     * Makes one pass, unless neither bucket has changed since one that left nothing to do. It tells the watcher of each
     * version that fails, and goes on.
     *
     * @throws IOException if either bucket cannot be listed
     */
    public Optional<TransferTotals> pass(ProgressListener watcher) throws IOException {
        Inventory from = VersionIterator.glance(source);
        List<String> states =
                List.of(from.state(), prepareTarget(from.versioned()).state());
        if (states.equals(settled)) {
            return Optional.empty();
        }
        watcher.begin("mirroring", 0);
        var changes = new MirrorChanges(source, target, from.versioned(), watcher);
        try (changes) {
            compare(from.versioned(), changes);
        }
        settled = changes.allSucceeded() ? states : List.of();
        return Optional.of(changes.totals());
    }

    private Inventory prepareTarget(boolean versioned) throws IOException {
        Inventory to;
        try {
            to = VersionIterator.glance(target);
        } catch (S3ResponseException refusal) {
            if (!refusal.is(S3Error.NO_SUCH_BUCKET)) {
                throw refusal;
            }
            target.send(S3Call.of("PUT", ""));
            to = VersionIterator.glance(target);
        }
        if (versioned && !to.versioned()) {
            target.send(
                    S3Call.of("PUT", "").asking("versioning", ""),
                    XmlWriter.document("VersioningConfiguration")
                            .element("Status", "Enabled")
                            .finish());
        }
        return to;
    }

    /** Without versions, the source's objects are compared with what a reader of the target would get. */
    private void compare(boolean versioned, MirrorChanges changes) throws IOException {
        var originals = new VersionIterator(source, version -> deletes || !version.isMarker());
        var copies = new VersionIterator(target, version -> versioned || (version.latest() && !version.isMarker()));
        ObjectKey keyOfNullVersion = null;
        for (Inventory.Entry original = originals.peek(), copy = copies.peek();
                original != null || copy != null;
                original = originals.peek(), copy = copies.peek()) {
            int order = original == null ? 1 : copy == null ? -1 : order(original, copy, versioned);
            if (original != null && order <= 0) {
                changes.update(original, order == 0 ? copy : null);
                keyOfNullVersion = original.identity().id().isNull() ? original.key() : keyOfNullVersion;
                originals.next();
            } else if (deletes
                    && copy != null
                    && !(copy.identity().id().isNull() && copy.key().equals(keyOfNullVersion))) {
                // Not a version null that a newer one has just replaced, since that has the same ID.
                changes.delete(copy);
            }
            if (order >= 0) {
                copies.next();
            }
        }
    }

    private static int order(Inventory.Entry original, Inventory.Entry copy, boolean versioned) {
        int byKey = Arrays.compareUnsigned(original.key().bytes(), copy.key().bytes());
        return byKey != 0 || !versioned
                ? byKey
                : Long.compare(copy.identity().sequence(), original.identity().sequence());
    }
}
