package org.onefold.server.transfer;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.access.RequestedPolicyValues;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.Tags;
import org.onefold.s3.push.Inventory;
import org.onefold.s3.push.PushProtocol;
import org.onefold.s3.xml.TagsXml;
import org.onefold.server.client.RemoteBucket;
import org.onefold.server.client.S3Call;
import org.onefold.server.files.ProgressListener;
import org.onefold.server.text.PrintableText;

/** Applies the changes of one mirror pass to the target, several at a time. Closing waits for them to finish. */
final class MirrorChanges implements AutoCloseable {
    private final RemoteBucket source;
    private final RemoteBucket target;
    private final boolean versioned;
    private final ProgressListener listener;
    private final RecipeSender sender;
    private final KeyedExecutor executor = new KeyedExecutor();
    private final TransferTotals.Counter totals = new TransferTotals.Counter();
    private volatile boolean allSucceeded = true;

    MirrorChanges(RemoteBucket source, RemoteBucket target, boolean versioned, ProgressListener listener)
            throws IOException {
        this.source = source;
        this.target = target;
        this.versioned = versioned;
        this.listener = listener;
        this.sender = new RecipeSender(target, "any", listener);
    }

    /**
     * Brings one version up to date on the target. {@code copy} is the target's corresponding version, if it has one.
     */
    void update(Inventory.Entry sourceVersion, Inventory.@Nullable Entry copy) {
        Inventory.Details details = sourceVersion.details();
        if (copy == null || !isSame(sourceVersion, copy)) {
            change(source, sourceVersion, deduplicate -> copy(sourceVersion, deduplicate));
        } else if (details != null
                && copy.details() != null
                && !details.tags().equals(copy.details().tags())) {
            change(source, sourceVersion, deduplicate -> retag(copy, details.tags()));
        } else {
            totals.unchanged.increment();
        }
    }

    void delete(Inventory.Entry copy) {
        change(target, copy, deduplicate -> {
            target.send(requestFor("DELETE", copy));
            totals.deleted.increment();
            return true;
        });
    }

    /**
     * Metadata is compared only for versions without an ID of their own, because the metadata of the others cannot
     * change.
     */
    private boolean isSame(Inventory.Entry sourceVersion, Inventory.Entry copy) {
        boolean hasOwnId = versioned && !sourceVersion.identity().id().isNull();
        return Objects.equals(sourceVersion.etag(), copy.etag())
                && sourceVersion.length() == copy.length()
                && (!versioned
                        || sourceVersion.identity().id().equals(copy.identity().id()))
                && (hasOwnId
                        || sourceVersion.details() == null
                        || copy.details() == null
                        || sourceVersion
                                .details()
                                .metadata()
                                .equals(copy.details().metadata()));
    }

    private boolean copy(Inventory.Entry sourceVersion, boolean deduplicate) throws IOException {
        Inventory.Details details = sourceVersion.details();
        S3Call put = new S3Call(
                        "PUT",
                        sourceVersion.key().text(),
                        Map.of(),
                        details == null ? Map.of() : details.metadata().headers())
                .withHeader(PushProtocol.VERSION_HEADER, versioned ? sourceVersion.identity() : null);
        if (sourceVersion.isMarker()) {
            target.send(put.withParameter(PushProtocol.MARKER, ""));
            totals.deleted.increment();
            return true;
        } else if (details == null) {
            throw new IOException("the access key lacks permission to read it, or it is encrypted with a"
                    + " customer-provided key (SSE-C)");
        }
        String tags = details.tags().equals(Tags.NONE)
                ? null
                : RequestedPolicyValues.of(details.tags()).get(RequestedPolicyValues.TAGGING);
        sender.send(
                put.withHeader(RequestedPolicyValues.TAGGING, tags),
                new RemoteSource(source, sourceVersion, versioned),
                deduplicate);
        totals.copied.increment();
        totals.copiedBytes.add(sourceVersion.length());
        return true;
    }

    private boolean retag(Inventory.Entry copy, Tags tags) throws IOException {
        target.send(
                requestFor("PUT", copy).withParameter("tagging", ""),
                TagsXml.of(tags).finish());
        totals.copied.increment();
        return true;
    }

    private S3Call requestFor(String method, Inventory.Entry copy) {
        return S3Call.of(method, copy.key().text())
                .withParameter("versionId", versioned ? copy.identity().id() : null);
    }

    private void change(RemoteBucket bucket, Inventory.Entry version, TransferRetries.Attempt<Boolean> attempt) {
        executor.run(version.key().text(), () -> {
            try {
                sender.retries().run(attempt);
            } catch (IOException | S3Exception e) {
                allSucceeded = false;
                listener.failed(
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
        executor.close();
    }
}
