package org.onefold.server.transfer;

import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.push.Inventory;
import org.onefold.s3.push.PushProtocol;
import org.onefold.server.client.RemoteBucket;
import org.onefold.server.client.S3Call;

/** Iterates over a bucket's versions, fetching one page at a time. Not thread-safe. */
final class VersionIterator {
    private final RemoteBucket bucket;
    private final Predicate<Inventory.Entry> wanted;
    private final TransferRetries retries = new TransferRetries();
    private Inventory page;
    private int position;

    VersionIterator(RemoteBucket bucket, Predicate<Inventory.Entry> wanted) throws IOException {
        this.bucket = bucket;
        this.wanted = wanted;
        this.page = fetch(call());
    }

    /** Fetches a bucket's state without listing any versions. */
    static Inventory fetchState(RemoteBucket bucket) throws IOException {
        return Inventory.decode(
                bucket.send(call().withParameter("max-keys", 0)).body().array());
    }

    /** Returns the current version, or null after the last one. */
    Inventory.@Nullable Entry peek() throws IOException {
        for (; ; position++) {
            if (position == page.entries().size() && page.truncated()) {
                Inventory.Entry last = page.entries().get(position - 1);
                page = fetch(call().withParameter("key-marker", last.key())
                        .withParameter("sequence-marker", last.identity().sequence()));
                position = 0;
            }
            if (position == page.entries().size()) {
                return null;
            } else if (wanted.test(page.entries().get(position))) {
                return page.entries().get(position);
            }
        }
    }

    void next() {
        position++;
    }

    private Inventory fetch(S3Call call) throws IOException {
        return retries.run(
                deduplicate -> Inventory.decode(bucket.send(call).body().array()));
    }

    private static S3Call call() {
        return S3Call.of("GET", "").withParameter(PushProtocol.INVENTORY, "");
    }
}
