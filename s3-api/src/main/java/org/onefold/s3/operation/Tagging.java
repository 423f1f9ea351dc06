package org.onefold.s3.operation;

import java.io.IOException;
import org.onefold.s3.access.RequestedSettings;
import org.onefold.s3.model.Tags;
import org.onefold.s3.store.BucketDocument;
import org.onefold.s3.store.Version;
import org.onefold.s3.xml.TagsXml;

/** GetObjectTagging, PutObjectTagging, DeleteObjectTagging and PutBucketTagging. */
final class Tagging {
    private Tagging() {}

    static void get(OperationContext call) throws IOException {
        Version version = call.store().reads().require(call.selector());
        call.describeVersion(version);
        call.reply(TagsXml.of(version.object().attributes().tags()));
    }

    static void put(OperationContext call) {
        Tags tags = call.xml(TagsXml.ROOT, tagging -> Tags.of(TagsXml.pairs(tagging)));
        call.describeVersion(call.store().writes().tag(call.authorizer().selector(RequestedSettings.of(tags)), tags));
    }

    static void delete(OperationContext call) {
        call.describeVersion(call.store().writes().tag(call.selector(), Tags.NONE));
        call.replyNoContent();
    }

    static void putOfBucket(OperationContext call) {
        Tags tags = call.xml(TagsXml.ROOT, tagging -> Tags.ofBucket(TagsXml.pairs(tagging)));
        call.store()
                .documents()
                .put(
                        call.bucket(),
                        BucketDocument.TAGS,
                        tags.equals(Tags.NONE) ? null : TagsXml.of(tags).finish());
        call.replyNoContent();
    }
}
