package org.onefold.s3.operation;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.onefold.s3.access.Settings;
import org.onefold.s3.model.Tags;
import org.onefold.s3.store.Document;
import org.onefold.s3.store.Version;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlWriter;

/** GetObjectTagging, PutObjectTagging, DeleteObjectTagging and PutBucketTagging. */
final class Tagging {
    static final String ROOT = "Tagging";

    private Tagging() {}

    static void get(Call call) throws IOException {
        Version version = call.store().reads().require(call.selector());
        call.describeVersion(version);
        call.reply(document(version.object().attributes().tags()));
    }

    static void put(Call call) {
        Tags tags = call.xml(ROOT, tagging -> Tags.of(pairs(tagging)));
        call.describeVersion(call.store().writes().tag(call.gate().selector(Settings.of(tags)), tags));
    }

    static void delete(Call call) {
        call.describeVersion(call.store().writes().tag(call.selector(), Tags.NONE));
        call.replyNoContent();
    }

    static void putOfBucket(Call call) {
        Tags tags = call.xml(ROOT, tagging -> Tags.ofBucket(pairs(tagging)));
        call.store()
                .documents()
                .put(
                        call.bucket(),
                        Document.TAGS,
                        tags.equals(Tags.NONE) ? null : document(tags).finish());
        call.replyNoContent();
    }

    static List<Map.Entry<String, String>> pairs(XmlElement tagging) {
        return tagging.require("TagSet").all("Tag").stream()
                .map(tag -> Map.entry(
                        tag.require("Key").text(), tag.require("Value").text()))
                .toList();
    }

    private static XmlWriter document(Tags tags) {
        XmlWriter xml = XmlWriter.document(ROOT).open("TagSet");
        tags.pairs()
                .forEach((key, value) -> xml.open("Tag")
                        .element("Key", key)
                        .element("Value", value)
                        .close());
        return xml;
    }
}
