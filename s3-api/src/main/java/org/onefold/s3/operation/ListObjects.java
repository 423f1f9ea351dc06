package org.onefold.s3.operation;

import java.io.IOException;
import java.util.Base64;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.fault.DamagedException;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.Query;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.ListPage;
import org.onefold.s3.store.Version;
import org.onefold.s3.xml.XmlWriter;

/** ListObjects and ListObjectsV2. */
final class ListObjects {
    private ListObjects() {}

    static void version1(OperationContext context) throws IOException {
        var parameters = new ListParameters(context.query(), "max-keys");
        Bucket bucket = context.bucket();
        String marker = context.query().text("marker");
        ListPage<Version> page = context.store().reads().list(bucket, parameters.queryAfter(marker));
        ListPage.Entry<Version> next = context.query().text("delimiter").isEmpty() ? null : page.next();
        XmlWriter xml = startResponse(bucket, parameters, page)
                .element("Marker", parameters.encode(marker))
                .element("NextMarker", next == null ? null : parameters.encode(next.name()));
        context.respond(contents(context, xml, parameters, page, true));
    }

    static void version2(OperationContext context) throws IOException {
        Query query = context.query();
        if (!query.text("list-type").equals("2")) {
            throw S3Error.INVALID_ARGUMENT.because("list-type must be 2.");
        }
        var parameters = new ListParameters(query, "max-keys");
        Bucket bucket = context.bucket();
        String token = query.text("continuation-token");
        ListPage<Version> page = context.store()
                .reads()
                .list(bucket, parameters.queryAfter(token.isEmpty() ? query.text("start-after") : keyOf(token)));
        ListPage.Entry<Version> next = page.next();
        XmlWriter xml = startResponse(bucket, parameters, page)
                .element("KeyCount", page.entries().size())
                .element("StartAfter", parameters.encode(query.get("start-after")))
                .element("ContinuationToken", query.get("continuation-token"))
                .element("NextContinuationToken", next == null ? null : tokenOf(next.name()));
        context.respond(contents(
                context, xml, parameters, page, query.text("fetch-owner").equalsIgnoreCase("true")));
    }

    private static XmlWriter startResponse(Bucket bucket, ListParameters parameters, ListPage<Version> page) {
        return parameters
                .writeTo(XmlWriter.document("ListBucketResult").element("Name", bucket.name()), page)
                .element("MaxKeys", parameters.pageSize());
    }

    private static XmlWriter contents(
            OperationContext context,
            XmlWriter xml,
            ListParameters parameters,
            ListPage<Version> page,
            boolean withOwners) {
        page.forEachValue((key, version) -> {
            ResponseFields.summary(xml.open("Contents").element("Key", parameters.encode(key)), version);
            if (withOwners && context.authorizer().allowsSeeingOwner(new ObjectKey(key), version)) {
                ResponseFields.owner(xml, context.bucket(), version);
            }
            xml.close();
        });
        return parameters.commonPrefixes(xml, page);
    }

    /** The token has a checksum, so that a corrupted token is rejected instead of silently skipping keys. */
    private static String tokenOf(String key) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(new ByteSink().u8(1).text(key).appendChecksum().toBytes());
    }

    private static String keyOf(String token) {
        try {
            ByteSource source =
                    ByteSource.verifyChecksum("a token", Base64.getUrlDecoder().decode(token));
            source.skip(1);
            return source.text();
        } catch (IllegalArgumentException | DamagedException e) {
            throw S3Error.INVALID_ARGUMENT.because(
                    "The continuation token is invalid. Use the token from the previous response.");
        }
    }
}
