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

    static void version1(OperationContext call) throws IOException {
        var form = new ListParameters(call.query(), "max-keys");
        Bucket bucket = call.bucket();
        String marker = call.query().text("marker");
        ListPage<Version> page = call.store().reads().list(bucket, form.after(marker));
        ListPage.Entry<Version> next = call.query().text("delimiter").isEmpty() ? null : page.next();
        XmlWriter xml = head(bucket, form, page)
                .element("Marker", form.encode(marker))
                .element("NextMarker", next == null ? null : form.encode(next.name()));
        call.reply(contents(call, xml, form, page, true));
    }

    static void version2(OperationContext call) throws IOException {
        Query query = call.query();
        if (!query.text("list-type").equals("2")) {
            throw S3Error.INVALID_ARGUMENT.because("The only list-type is 2.");
        }
        var form = new ListParameters(query, "max-keys");
        Bucket bucket = call.bucket();
        String token = query.text("continuation-token");
        ListPage<Version> page = call.store()
                .reads()
                .list(bucket, form.after(token.isEmpty() ? query.text("start-after") : keyOf(token)));
        ListPage.Entry<Version> next = page.next();
        XmlWriter xml = head(bucket, form, page)
                .element("KeyCount", page.entries().size())
                .element("StartAfter", form.encode(query.get("start-after")))
                .element("ContinuationToken", query.get("continuation-token"))
                .element("NextContinuationToken", next == null ? null : tokenOf(next.name()));
        call.reply(contents(call, xml, form, page, query.text("fetch-owner").equalsIgnoreCase("true")));
    }

    private static XmlWriter head(Bucket bucket, ListParameters form, ListPage<Version> page) {
        return form.describe(XmlWriter.document("ListBucketResult").element("Name", bucket.name()), page)
                .element("MaxKeys", form.pageSize());
    }

    private static XmlWriter contents(
            OperationContext call, XmlWriter xml, ListParameters form, ListPage<Version> page, boolean withOwners) {
        page.forEachValue((key, version) -> {
            ResponseFields.summary(xml.open("Contents").element("Key", form.encode(key)), version);
            if (withOwners && call.authorizer().allowsSeeingOwner(new ObjectKey(key), version)) {
                ResponseFields.owner(xml, call.bucket(), version);
            }
            xml.close();
        });
        return form.commonPrefixes(xml, page);
    }

    /** Sealed, so that a mangled token is refused and does not silently skip keys. */
    private static String tokenOf(String key) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(new ByteSink().u8(1).text(key).seal().toBytes());
    }

    private static String keyOf(String token) {
        try {
            ByteSource source =
                    ByteSource.unseal("a token", Base64.getUrlDecoder().decode(token));
            source.skip(1);
            return source.text();
        } catch (IllegalArgumentException | DamagedException e) {
            throw S3Error.INVALID_ARGUMENT.because("The continuation token is not one that this store gave out.");
        }
    }
}
