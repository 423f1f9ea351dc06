package org.onefold.s3.operation;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.model.DeletePreconditions;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.S3Limits;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.DeleteRequest;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlWriter;

/** DeleteObject and DeleteObjects. */
final class DeleteObjects {
    private DeleteObjects() {}

    static void one(OperationContext call) {
        ObjectAddress address = call.address();
        var conditions = new DeletePreconditions(
                call.header("if-match"),
                call.request().count("x-amz-if-match-size"),
                time(call.header("x-amz-if-match-last-modified-time")));
        DeleteRequest deletion = call.authorizer().deletion(address.key(), call.versionId(), conditions);
        VersionId marker = call.store().writes().deleteOne(address.bucket(), deletion);
        call.exchange().header("x-amz-delete-marker", marker == null ? null : true);
        call.exchange().header("x-amz-version-id", marker == null ? deletion.id() : marker);
        call.replyNoContent();
    }

    static void many(OperationContext call) throws IOException {
        Bucket bucket = call.bucket();
        call.reply(call.xmlBodies()
                .require(call.payload(), "Delete", XmlBodies.MAX_LIST_BYTES, request -> delete(call, bucket, request)));
    }

    private static XmlWriter delete(OperationContext call, Bucket bucket, XmlElement request) {
        List<XmlElement> objects = request.all("Object");
        if (objects.isEmpty() || objects.size() > S3Limits.MAX_ENTRIES) {
            throw S3Error.MALFORMED_XML.because("One request deletes 1 to " + S3Limits.MAX_ENTRIES + " objects.");
        }
        boolean quiet = request.flag("Quiet");
        XmlWriter xml = XmlWriter.document("DeleteResult");
        List<XmlElement> valid = new ArrayList<>();
        List<DeleteRequest> deletions = new ArrayList<>();
        for (XmlElement object : objects) {
            String key = object.require("Key").text();
            try {
                deletions.add(deletion(call, key, object));
                valid.add(object);
            } catch (S3Exception refusal) {
                report(xml, object, refusal);
            }
        }
        List<DeleteRequest.Outcome> outcomes = call.store().writes().delete(bucket, deletions);
        for (int i = 0; i < valid.size(); i++) {
            S3Exception refusal = outcomes.get(i).refusal();
            VersionId marker = outcomes.get(i).marker();
            if (refusal != null) {
                report(xml, valid.get(i), refusal);
            } else if (!quiet) {
                name(xml.open("Deleted"), valid.get(i))
                        .element("DeleteMarker", marker == null ? null : true)
                        .element("DeleteMarkerVersionId", marker)
                        .close();
            }
        }
        return xml;
    }

    private static DeleteRequest deletion(OperationContext call, String key, XmlElement object) {
        String size = object.value("Size");
        String version = object.value("VersionId");
        return call.authorizer()
                .deletion(
                        new ObjectKey(key),
                        version == null || version.isEmpty() ? null : new VersionId(version),
                        new DeletePreconditions(
                                object.value("ETag"),
                                size == null ? null : HeaderValues.count("Size", size),
                                time(object.value("LastModifiedTime"))));
    }

    /** A malformed condition must not turn into a delete without one. */
    private static @Nullable Instant time(@Nullable String text) {
        Instant time = HeaderValues.time(text);
        if (text != null && time == null) {
            throw S3Error.INVALID_ARGUMENT.because("The time of last modification is malformed: " + text);
        }
        return time;
    }

    private static void report(XmlWriter xml, XmlElement object, S3Exception refusal) {
        name(xml.open("Error"), object)
                .element("Code", refusal.error().code())
                .element("Message", refusal.getMessage())
                .close();
    }

    private static XmlWriter name(XmlWriter xml, XmlElement object) {
        return xml.element("Key", object.require("Key").text()).element("VersionId", object.value("VersionId"));
    }
}
