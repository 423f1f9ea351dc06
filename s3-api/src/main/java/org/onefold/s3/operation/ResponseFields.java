package org.onefold.s3.operation;

import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.xml.XmlWriter;

/** The headers and elements that several operations share. */
final class ResponseFields {
    /** Any class is accepted, and all objects are kept alike. */
    static final String STORAGE_CLASS = "STANDARD";

    private ResponseFields() {}

    /** Writes a part's checksum. */
    static XmlWriter checksumValue(XmlWriter xml, @Nullable Checksum checksum) {
        return checksum == null ? xml : xml.element(checksum.algorithm().element(), checksum);
    }

    /** Writes an object's checksum and its type. */
    static XmlWriter checksum(XmlWriter xml, @Nullable Checksum checksum) {
        return checksumValue(xml, checksum).element("ChecksumType", checksum == null ? null : checksum.type());
    }

    static XmlWriter person(XmlWriter xml, String role, String name) {
        return xml.open(role).element("ID", name).element("DisplayName", name).close();
    }
}
