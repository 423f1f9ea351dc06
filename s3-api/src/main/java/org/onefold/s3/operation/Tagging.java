package org.onefold.s3.operation;

import java.io.IOException;
import java.util.Map;
import org.onefold.s3.model.Tags;
import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.store.Address;
import org.onefold.s3.xml.XmlWriter;

/** GetObjectTagging, PutObjectTagging and DeleteObjectTagging. */
final class Tagging {
    private Tagging() {}

    static void get(Call call) throws IOException {
        Tags tags = call.store().reads().require(call.address()).attributes().tags();
        XmlWriter xml = XmlWriter.document("Tagging").open("TagSet");
        tags.pairs()
                .forEach((key, value) -> xml.open("Tag")
                        .element("Key", key)
                        .element("Value", value)
                        .close());
        call.reply(xml);
    }

    static void put(Call call) {
        Address address = call.address();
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
        call.store().writes().tag(address, tags);
    }

    static void delete(Call call) {
        call.store().writes().tag(call.address(), Tags.NONE);
        call.replyNoContent();
    }
}
