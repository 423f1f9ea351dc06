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

/**
 * Brings a target bucket up to date with a source bucket. Between passes it remembers only the buckets' states, so that
 * it can skip a pass when neither has changed.
 */
public final class Mirror {
    private final RemoteBucket source;
    private final RemoteBucket target;
    private final boolean deletes;
    private List<String> lastSyncedStates = List.of();

    /** Unless {@code deletes} is true, nothing is deleted from the target and no delete markers are copied to it. */
    public Mirror(RemoteBucket source, RemoteBucket target, boolean deletes) {
        this.source = source;
        this.target = target;
        this.deletes = deletes;
    }

    /**
     * Makes one pass. Returns empty if neither bucket has changed since a pass that left nothing to do. A version that
     * fails is reported to the listener, and the pass continues.
     *
     * @throws IOException if either bucket cannot be listed
     */
    public Optional<TransferTotals> pass(ProgressListener listener) throws IOException {
        Inventory from = VersionIterator.fetchState(source);
        List<String> states =
                List.of(from.state(), prepareTarget(from.versioned()).state());
        if (states.equals(lastSyncedStates)) {
            return Optional.empty();
        }
        listener.begin("mirroring", 0);
        var changes = new MirrorChanges(source, target, from.versioned(), listener);
        try (changes) {
            compare(from.versioned(), changes);
        }
        lastSyncedStates = changes.allSucceeded() ? states : List.of();
        return Optional.of(changes.totals());
    }

    private Inventory prepareTarget(boolean versioned) throws IOException {
        Inventory to;
        try {
            to = VersionIterator.fetchState(target);
        } catch (S3ResponseException error) {
            if (!error.is(S3Error.NO_SUCH_BUCKET)) {
                throw error;
            }
            target.send(S3Call.of("PUT", ""));
            to = VersionIterator.fetchState(target);
        }
        if (versioned && !to.versioned()) {
            target.send(
                    S3Call.of("PUT", "").withParameter("versioning", ""),
                    XmlWriter.document("VersioningConfiguration")
                            .element("Status", "Enabled")
                            .finish());
        }
        return to;
    }

    /**
     * Merges the two sorted listings. If the source is unversioned, its objects are compared with the target's current
     * versions.
     */
    private void compare(boolean versioned, MirrorChanges changes) throws IOException {
        var sourceVersions = new VersionIterator(source, version -> deletes || !version.isMarker());
        var targetVersions =
                new VersionIterator(target, version -> versioned || (version.latest() && !version.isMarker()));
        ObjectKey keyOfNullVersion = null;
        for (Inventory.Entry sourceVersion = sourceVersions.peek(), copy = targetVersions.peek();
                sourceVersion != null || copy != null;
                sourceVersion = sourceVersions.peek(), copy = targetVersions.peek()) {
            int order = sourceVersion == null ? 1 : copy == null ? -1 : order(sourceVersion, copy, versioned);
            if (sourceVersion != null && order <= 0) {
                changes.update(sourceVersion, order == 0 ? copy : null);
                keyOfNullVersion = sourceVersion.identity().id().isNull() ? sourceVersion.key() : keyOfNullVersion;
                sourceVersions.next();
            } else if (deletes
                    && copy != null
                    && !(copy.identity().id().isNull() && copy.key().equals(keyOfNullVersion))) {
                // The condition excludes a "null" version that a newer one has just replaced. Both have the same ID, so
                // the delete would remove the new one.
                changes.delete(copy);
            }
            if (order >= 0) {
                targetVersions.next();
            }
        }
    }

    private static int order(Inventory.Entry sourceVersion, Inventory.Entry copy, boolean versioned) {
        int byKey =
                Arrays.compareUnsigned(sourceVersion.key().bytes(), copy.key().bytes());
        return byKey != 0 || !versioned
                ? byKey
                : Long.compare(
                        copy.identity().sequence(), sourceVersion.identity().sequence());
    }
}
