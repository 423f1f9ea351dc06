package org.onefold.s3.operation;

import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.PercentCoding;
import org.onefold.s3.http.Query;
import org.onefold.s3.model.S3Limits;
import org.onefold.s3.store.ListPage;
import org.onefold.s3.store.ListQuery;
import org.onefold.s3.xml.XmlWriter;

/** The parameters that all key listings share: prefix, delimiter, page size and encoding type. */
final class ListParameters {
    private final Query query;
    private final String sizeParameter;
    private final boolean encoded;

    ListParameters(Query query, String sizeParameter) {
        this.query = query;
        this.sizeParameter = sizeParameter;
        this.encoded = !query.text("encoding-type").isEmpty();
        if (encoded && !query.text("encoding-type").equalsIgnoreCase("url")) {
            throw S3Error.INVALID_ARGUMENT.because("encoding-type must be url.");
        }
    }

    ListQuery queryAfter(String key) {
        return new ListQuery(query.text("prefix"), query.text("delimiter"), key, pageSize());
    }

    int pageSize() {
        return query.count(sizeParameter, S3Limits.MAX_ENTRIES, S3Limits.MAX_ENTRIES);
    }

    /** Encodes a key as {@code encoding-type} requests. */
    @Nullable
    String encode(@Nullable String key) {
        return encoded && key != null ? PercentCoding.encodePath(key) : key;
    }

    XmlWriter writeTo(XmlWriter xml, ListPage<?> page) {
        return xml.element("Prefix", encode(query.text("prefix")))
                .element("Delimiter", query.text("delimiter").isEmpty() ? null : encode(query.text("delimiter")))
                .element("EncodingType", encoded ? "url" : null)
                .element("IsTruncated", page.truncated());
    }

    XmlWriter commonPrefixes(XmlWriter xml, ListPage<?> page) {
        page.commonPrefixes()
                .forEach(prefix -> xml.open("CommonPrefixes")
                        .element("Prefix", encode(prefix))
                        .close());
        return xml;
    }
}
