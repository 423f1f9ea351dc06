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

    static void deleteObject(OperationContext context) {
        ObjectAddress address = context.address();
        var conditions = new DeletePreconditions(
                context.header("if-match"),
                context.request().count("x-amz-if-match-size"),
                time(context.header("x-amz-if-match-last-modified-time")));
        DeleteRequest deleteRequest =
                context.authorizer().deleteRequest(address.key(), context.versionId(), conditions);
        VersionId marker = context.store().writes().deleteOne(address.bucket(), deleteRequest);
        context.exchange().header("x-amz-delete-marker", marker == null ? null : true);
        context.exchange().header("x-amz-version-id", marker == null ? deleteRequest.id() : marker);
        context.respondNoContent();
    }

    static void deleteObjects(OperationContext context) throws IOException {
        Bucket bucket = context.bucket();
        context.respond(context.xmlBodies()
                .require(
                        context.payload(),
                        "Delete",
                        XmlBodies.MAX_LIST_BYTES,
                        request -> delete(context, bucket, request)));
    }

    private static XmlWriter delete(OperationContext context, Bucket bucket, XmlElement request) {
        List<XmlElement> objects = request.all("Object");
        if (objects.isEmpty() || objects.size() > S3Limits.MAX_ENTRIES) {
            throw S3Error.MALFORMED_XML.because(
                    "A DeleteObjects request must list 1 to " + S3Limits.MAX_ENTRIES + " objects.");
        }
        boolean quiet = request.flag("Quiet");
        XmlWriter xml = XmlWriter.document("DeleteResult");
        List<XmlElement> valid = new ArrayList<>();
        List<DeleteRequest> deleteRequests = new ArrayList<>();
        for (XmlElement object : objects) {
            String key = object.require("Key").text();
            try {
                deleteRequests.add(deleteRequest(context, key, object));
                valid.add(object);
            } catch (S3Exception exception) {
                writeError(xml, object, exception);
            }
        }
        List<DeleteRequest.Outcome> outcomes = context.store().writes().delete(bucket, deleteRequests);
        for (int i = 0; i < valid.size(); i++) {
            S3Exception exception = outcomes.get(i).error();
            VersionId marker = outcomes.get(i).marker();
            if (exception != null) {
                writeError(xml, valid.get(i), exception);
            } else if (!quiet) {
                writeKeyAndVersion(xml.open("Deleted"), valid.get(i))
                        .element("DeleteMarker", marker == null ? null : true)
                        .element("DeleteMarkerVersionId", marker)
                        .close();
            }
        }
        return xml;
    }

    private static DeleteRequest deleteRequest(OperationContext context, String key, XmlElement object) {
        String size = object.value("Size");
        String version = object.value("VersionId");
        return context.authorizer()
                .deleteRequest(
                        new ObjectKey(key),
                        version == null || version.isEmpty() ? null : new VersionId(version),
                        new DeletePreconditions(
                                object.value("ETag"),
                                size == null ? null : HeaderValues.parseCount("Size", size),
                                time(object.value("LastModifiedTime"))));
    }

    /** Rejects a malformed time, which would otherwise turn a conditional delete into an unconditional one. */
    private static @Nullable Instant time(@Nullable String text) {
        Instant time = HeaderValues.parseTime(text);
        if (text != null && time == null) {
            throw S3Error.INVALID_ARGUMENT.because("The last-modified time is malformed: " + text);
        }
        return time;
    }

    private static void writeError(XmlWriter xml, XmlElement object, S3Exception exception) {
        writeKeyAndVersion(xml.open("Error"), object)
                .element("Code", exception.error().code())
                .element("Message", exception.getMessage())
                .close();
    }

    private static XmlWriter writeKeyAndVersion(XmlWriter xml, XmlElement object) {
        return xml.element("Key", object.require("Key").text()).element("VersionId", object.value("VersionId"));
    }
}
