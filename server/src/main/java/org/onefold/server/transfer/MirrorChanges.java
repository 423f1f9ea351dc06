package org.onefold.server.transfer;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.access.RequestedSettings;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.Tags;
import org.onefold.s3.push.Inventory;
import org.onefold.s3.push.PushProtocol;
import org.onefold.s3.xml.TagsXml;
import org.onefold.server.client.RemoteBucket;
import org.onefold.server.client.S3Call;
import org.onefold.server.files.ProgressListener;
import org.onefold.server.text.PrintableText;

/** Makes the changes of one pass of a mirror, several at once. Closing waits for them. */
final class MirrorChanges implements AutoCloseable {
    private final RemoteBucket source;
    private final RemoteBucket target;
    private final boolean versioned;
    private final ProgressListener watcher;
    private final RecipeSender sender;
    private final KeyedExecutor lanes = new KeyedExecutor();
    private final TransferTotals.Counter totals = new TransferTotals.Counter();
    private volatile boolean allSucceeded = true;

    MirrorChanges(RemoteBucket source, RemoteBucket target, boolean versioned, ProgressListener watcher)
            throws IOException {
        this.source = source;
        this.target = target;
        this.versioned = versioned;
        this.watcher = watcher;
        this.sender = new RecipeSender(target, "any", watcher);
    }

    /** Makes the target have a version. The {@code copy} is what it has in that place, if anything. */
    void update(Inventory.Entry original, Inventory.@Nullable Entry copy) {
        Inventory.Details details = original.details();
        if (copy == null || !isSame(original, copy)) {
            change(source, original, trusts -> copy(original, trusts));
        } else if (details != null
                && copy.details() != null
                && !details.tags().equals(copy.details().tags())) {
            change(source, original, trusts -> retag(copy, details.tags()));
        } else {
            totals.unchanged.increment();
        }
    }

    void delete(Inventory.Entry copy) {
        change(target, copy, trusts -> {
            target.send(about("DELETE", copy));
            totals.deleted.increment();
            return true;
        });
    }

    /** A version with an ID of its own never gets other metadata. */
    private boolean isSame(Inventory.Entry original, Inventory.Entry copy) {
        boolean named = versioned && !original.identity().id().isNull();
        return Objects.equals(original.etag(), copy.etag())
                && original.length() == copy.length()
                && (!versioned
                        || original.identity().id().equals(copy.identity().id()))
                && (named
                        || original.details() == null
                        || copy.details() == null
                        || original.details().metadata().equals(copy.details().metadata()));
    }

    private boolean copy(Inventory.Entry original, boolean trusts) throws IOException {
        Inventory.Details details = original.details();
        S3Call put = new S3Call(
                        "PUT",
                        original.key().text(),
                        Map.of(),
                        details == null ? Map.of() : details.metadata().headers())
                .saying(PushProtocol.VERSION_HEADER, versioned ? original.identity() : null);
        if (original.isMarker()) {
            target.send(put.asking(PushProtocol.MARKER, ""));
            totals.deleted.increment();
            return true;
        } else if (details == null) {
            throw new IOException("this key may not read it, or it is encrypted under a customer's key");
        }
        String tags = details.tags().equals(Tags.NONE)
                ? null
                : RequestedSettings.of(details.tags()).get(RequestedSettings.TAGGING);
        sender.send(put.saying(RequestedSettings.TAGGING, tags), new RemoteSource(source, original, versioned), trusts);
        totals.copied.increment();
        totals.copiedBytes.add(original.length());
        return true;
    }

    private boolean retag(Inventory.Entry copy, Tags tags) throws IOException {
        target.send(about("PUT", copy).asking("tagging", ""), TagsXml.of(tags).finish());
        totals.copied.increment();
        return true;
    }

    private S3Call about(String method, Inventory.Entry copy) {
        return S3Call.of(method, copy.key().text())
                .asking("versionId", versioned ? copy.identity().id() : null);
    }

    private void change(RemoteBucket bucket, Inventory.Entry version, TransferRetries.Attempt<Boolean> attempt) {
        lanes.run(version.key().text(), () -> {
            try {
                sender.retries().run(attempt);
            } catch (IOException | S3Exception e) {
                allSucceeded = false;
                watcher.failed(
                        PrintableText.objectName(
                                bucket.name(),
                                version.key().text(),
                                versioned ? version.identity().id().text() : null),
                        String.valueOf(e.getMessage()));
            }
        });
    }

    boolean allSucceeded() {
        return allSucceeded;
    }

    TransferTotals totals() {
        return totals.sum(sender.sentBytes());
    }

    @Override
    public void close() {
        lanes.close();
    }
}
