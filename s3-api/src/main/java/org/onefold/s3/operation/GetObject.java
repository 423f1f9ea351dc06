package org.onefold.s3.operation;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.Exchange;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.http.ResponseBody;
import org.onefold.s3.http.Transfer;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.policy.Action;
import org.onefold.s3.store.ObjectBody;
import org.onefold.s3.store.ObjectPart;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.StoredObject;
import org.onefold.s3.store.Version;

/** GetObject and HeadObject. */
final class GetObject {
    private static final int PARTIAL_CONTENT = 206;
    private static final int NOT_MODIFIED = 304;

    private GetObject() {}

    static void get(OperationContext context) {
        Exchange exchange = context.exchange();
        if (context.header(EncryptionHeaders.SERVER_SIDE_ENCRYPTION) != null) {
            throw S3Error.INVALID_ARGUMENT.because(
                    EncryptionHeaders.SERVER_SIDE_ENCRYPTION + " is allowed only on writes.");
        }
        String partNumber = context.query().get("partNumber");
        OpenObject openObject =
                context.store().reads().open(context.selector(), partNumber != null, EncryptionHeaders.key(context));
        exchange.closeAfterTransfers(openObject::close);
        StoredObject object = openObject.object();
        exchange.header("ETag", object.etag());
        exchange.header("Last-Modified", openObject.version().lastModified());
        context.setVersionHeader(openObject.version());
        if (!RequestFields.conditions(context)
                .allowRead(object.etag(), openObject.version().lastModified())) {
            exchange.status(NOT_MODIFIED);
            List.of("cache-control", "expires")
                    .forEach(name -> exchange.header(
                            name, object.attributes().metadata().headers().get(name)));
            exchange.sendHead();
            return;
        }
        Selection selection = partNumber != null
                ? part(context, openObject, PartNumber.parse(partNumber))
                : range(context, openObject);
        setResponseHeaders(context, openObject.version(), selection);
        LockHeaders.write(context, openObject.version());
        ResponseFields.setEncryptionAndLifecycleHeaders(context, openObject.version());
        ResponseBody out = exchange.stream(selection.range.length());
        if (context.request().method().equals("GET")) {
            exchange.continueWith(new DownloadTransfer(openObject, selection.range, out));
        }
    }

    private static Selection range(OperationContext context, OpenObject openObject) {
        ObjectBody body = openObject.body();
        long size = body.length();
        String header = context.header("range");
        ByteRange range = header == null || !isUnchanged(openObject.version(), context.header("if-range"))
                ? null
                : ByteRange.ofRead(header, size);
        return range == null
                ? new Selection(new ByteRange(0, size), false, body.checksum())
                : new Selection(range, true, range.length() == size ? body.checksum() : null);
    }

    private static boolean isUnchanged(Version version, @Nullable String ifRange) {
        return ifRange == null
                || ifRange.equals(version.object().etag().toString())
                || version.lastModified().equals(HeaderValues.parseTime(ifRange));
    }

    /** Parts are counted from 1 without gaps, whatever numbers they were uploaded with. */
    private static Selection part(OperationContext context, OpenObject openObject, PartNumber number) {
        if (context.header("range") != null) {
            throw S3Error.INVALID_REQUEST.because("A request may have a Range or a partNumber, not both.");
        }
        ObjectBody body = openObject.body();
        List<ObjectPart> parts = openObject.parts().isEmpty()
                ? List.of(new ObjectPart(new PartNumber(1), new ByteRange(0, body.length()), body.checksum()))
                : openObject.parts();
        if (number.value() > parts.size()) {
            throw S3Error.INVALID_PART_NUMBER
                    .because("The object has no part " + number + ".")
                    .detail("PartNumberRequested", number)
                    .detail("ActualPartCount", parts.size());
        }
        context.exchange().header("x-amz-mp-parts-count", openObject.parts().isEmpty() ? null : parts.size());
        ObjectPart part = parts.get(number.value() - 1);
        return new Selection(part.range(), part.range().length() > 0, part.checksum());
    }

    private static void setResponseHeaders(OperationContext context, Version version, Selection selection) {
        StoredObject object = version.object();
        Exchange exchange = context.exchange();
        exchange.header("Accept-Ranges", "bytes");
        exchange.header("Content-Type", "binary/octet-stream");
        object.attributes().metadata().headers().forEach(exchange::header);
        for (String name : Metadata.CONTENT_HEADERS) {
            String override = context.query().text("response-" + name);
            if (!override.isEmpty() && context.caller().key() == null) {
                throw S3Error.INVALID_REQUEST.because("Only a signed request can override the response headers.");
            }
            exchange.header(name, override.isEmpty() ? null : HeaderValues.toHeader("response-" + name, override));
        }
        int tags = object.attributes().tags().pairs().size();
        exchange.header(
                "x-amz-tagging-count",
                tags == 0 || !context.authorizer().allowsAlso(Action.GET_OBJECT_TAGGING, version) ? null : tags);
        if (selection.checksum != null && "ENABLED".equalsIgnoreCase(context.header("x-amz-checksum-mode"))) {
            Checksum whole = object.body().checksum();
            exchange.header(selection.checksum.algorithm().header(), selection.checksum);
            exchange.header("x-amz-checksum-type", whole == null ? null : whole.type());
        }
        if (selection.partial) {
            exchange.status(PARTIAL_CONTENT);
            exchange.header(
                    "Content-Range", selection.range.contentRange(object.body().length()));
        }
    }

    /** The bytes to send, and the checksum of exactly those if one is known. */
    private record Selection(
            ByteRange range, boolean partial, @Nullable Checksum checksum) {}

    /**
     * Sends a range of an object. When the client falls behind, the read ends and releases its memory, and a new read
     * later resumes at the same byte.
     */
    private record DownloadTransfer(OpenObject object, ByteRange range, ResponseBody out) implements Transfer {
        @Override
        public boolean advance() throws IOException {
            try {
                if (!out.isReady()) {
                    return false;
                }
                long sent = out.acceptedBytes();
                object.copyTo(out, new ByteRange(range.offset() + sent, range.length() - sent));
                return true;
            } catch (ResponseBody.NotReadyException e) {
                return false;
            }
        }
    }
}
