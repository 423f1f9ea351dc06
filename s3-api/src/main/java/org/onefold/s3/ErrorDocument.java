package org.onefold.s3;

import org.onefold.s3.error.S3Exception;
import org.onefold.s3.xml.XmlWriter;

/** Renders the XML body of every error response. */
final class ErrorDocument {
    private ErrorDocument() {}

    static byte[] of(S3Exception exception, String resource, String requestId) {
        XmlWriter xml = XmlWriter.withoutNamespace("Error")
                .element("Code", exception.error().code())
                .element("Message", exception.getMessage());
        exception.details().forEach(xml::element);
        return xml.element("Resource", resource).element("RequestId", requestId).finish();
    }
}
