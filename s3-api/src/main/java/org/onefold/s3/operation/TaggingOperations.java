package org.onefold.s3.operation;

import java.io.IOException;
import org.onefold.s3.access.RequestedPolicyValues;
import org.onefold.s3.model.Tags;
import org.onefold.s3.store.BucketDocument;
import org.onefold.s3.store.Version;
import org.onefold.s3.xml.TagsXml;

/** GetObjectTagging, PutObjectTagging, DeleteObjectTagging and PutBucketTagging. */
final class TaggingOperations {
    private TaggingOperations() {}

    static void get(OperationContext context) throws IOException {
        Version version = context.store().reads().require(context.selector());
        context.setVersionHeader(version);
        context.respond(TagsXml.of(version.object().attributes().tags()));
    }

    static void put(OperationContext context) {
        Tags tags = context.parseXml(TagsXml.ROOT, tagging -> Tags.of(TagsXml.pairs(tagging)));
        context.setVersionHeader(
                context.store().writes().putTags(context.authorizer().selector(RequestedPolicyValues.of(tags)), tags));
    }

    static void delete(OperationContext context) {
        context.setVersionHeader(context.store().writes().putTags(context.selector(), Tags.NONE));
        context.respondNoContent();
    }

    static void putBucketTagging(OperationContext context) {
        Tags tags = context.parseXml(TagsXml.ROOT, tagging -> Tags.ofBucket(TagsXml.pairs(tagging)));
        context.store()
                .documents()
                .put(
                        context.bucket(),
                        BucketDocument.TAGS,
                        tags.equals(Tags.NONE) ? null : TagsXml.of(tags).finish());
        context.respondNoContent();
    }
}
