package org.onefold.s3.operation;

import java.io.IOException;
import java.util.Map;
import org.onefold.s3.model.Tags;
import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.store.Selector;
import org.onefold.s3.store.Version;
import org.onefold.s3.xml.XmlWriter;

/** GetObjectTagging, PutObjectTagging and DeleteObjectTagging. */
final class Tagging {
    private Tagging() {}

    static void get(Call call) throws IOException {
        Version version = call.store().reads().require(call.selector());
        call.describeVersion(version);
        Tags tags = version.object().attributes().tags();
        XmlWriter xml = XmlWriter.document("Tagging").open("TagSet");
        tags.pairs()
                .forEach((key, value) -> xml.open("Tag")
                        .element("Key", key)
                        .element("Value", value)
                        .close());
        call.reply(xml);
    }

    static void put(Call call) {
        Selector selector = call.selector();
        Tags tags = call.xmlBodies()
                .require(
                        call.payload(),
                        "Tagging",
                        XmlBodies.MOST_BYTES,
                        tagging -> Tags.of(tagging.require("TagSet").all("Tag").stream()
                                .map(tag -> Map.entry(
                                        tag.require("Key").text(),
                                        tag.require("Value").text()))
                                .toList()));
        call.describeVersion(call.store().writes().tag(selector, tags));
    }

    static void delete(Call call) {
        call.describeVersion(call.store().writes().tag(call.selector(), Tags.NONE));
        call.replyNoContent();
    }
}
