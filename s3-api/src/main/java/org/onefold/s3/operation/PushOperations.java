package org.onefold.s3.operation;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.onefold.engine.Content;
import org.onefold.engine.WriteOptions;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.Exchange;
import org.onefold.s3.http.RequestBody;
import org.onefold.s3.model.S3Limits;
import org.onefold.s3.push.OfferResponse;
import org.onefold.s3.push.PushProtocol;
import org.onefold.s3.push.RecipeExecutor;
import org.onefold.s3.push.RecipeReader;
import org.onefold.s3.push.SegmentOffer;
import org.onefold.s3.push.SimilarRangeFinder;
import org.onefold.s3.store.ReplicaIdentity;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.WriteAttributes;
import org.onefold.s3.store.WriteDestination;

/** Onefold's extension operations for uploading an object by sending only the data that the bucket lacks. */
final class PushOperations {
    private PushOperations() {}

    static void offer(OperationContext context) throws IOException {
        SegmentOffer offer = SegmentOffer.decode(context.payload()
                .readWhole(
                        SegmentOffer.MAX_BYTES,
                        length -> S3Error.INVALID_REQUEST.because(
                                "An offer may take at most " + SegmentOffer.MAX_BYTES + " bytes.")));
        var size = new SegmentSize(context.store().engine().meanSegmentBytes());
        try (var readable = new ReadableObjects(context)) {
            BitSet known = readable.findKnown(offer.segments());
            Content baseObject = readable.baseObject();
            context.respondBinary(new OfferResponse(
                            size,
                            known,
                            baseObject == null ? List.of() : SimilarRangeFinder.find(baseObject, offer, known, size))
                    .encode());
        }
    }

    static void recipe(OperationContext context) throws IOException {
        WriteDestination destination = context.destination();
        WriteAttributes attributes = RequestFields.attributes(context);
        ReplicaIdentity replica = context.header(PushProtocol.VERSION_HEADER) == null ? null : replica(context);
        long length = length(context);
        if (attributes.encryption().isSseC() || !"UNSIGNED-PAYLOAD".equals(context.header("x-amz-content-sha256"))) {
            throw S3Error.INVALID_REQUEST.because("A recipe must be sent as UNSIGNED-PAYLOAD, and cannot use SSE-C.");
        } else if (context.header("content-md5") != null
                || Checksum.find(algorithm -> context.header(algorithm.header())) != null) {
            throw S3Error.INVALID_REQUEST.because(
                    "A recipe carries its checksums in its body, and must not have a checksum header.");
        } else if (replica == null) {
            context.store().writes().precheck(destination, length);
        } else {
            context.store().writes().precheck(destination, replica, length);
        }
        Exchange exchange = context.exchange();
        RequestBody in = exchange.body();
        var recipe = new RecipeReader(
                in.require(RecipeReader.headerBytes(in.require(Integer.BYTES).peek(Integer.BYTES))), in::has);
        exchange.addRetainedBytes(recipe.retainedBytes());
        var readable = new ReadableObjects(context);
        exchange.closeAfterTransfers(readable::close);
        var executor = new RecipeExecutor(recipe, readable, length);
        WriteOptions writeOptions = context.bucket().settings().writeOptions();
        BodyUpload body = BodyUpload.fromClient(
                context.store(),
                recipe.header().compareBytes() ? writeOptions.comparing() : writeOptions,
                BodyCipher.PLAINTEXT,
                BodyCipher.WHOLE_OBJECT,
                length);
        exchange.closeAfterTransfers(body::close);
        exchange.continueWith(new UploadTransfer(body, () -> executor.writeTo(body.out()), received -> {
            Version version = readable.publish(() -> context.store()
                    .writes()
                    .putAssembled(destination, received.stored(), attributes, executor.parts(), replica));
            ResponseFields.setWriteHeaders(context, version);
            PutObject.setDigestHeaders(context, received.plaintext());
        }));
    }

    static void marker(OperationContext context) {
        context.store().writes().putReplicaMarker(context.destination(), replica(context));
    }

    private static ReplicaIdentity replica(OperationContext context) {
        context.authorizer().requireReplication();
        return ReplicaIdentity.parse(requireNonNullElse(context.header(PushProtocol.VERSION_HEADER), ""));
    }

    private static long length(OperationContext context) {
        Long length = context.request().count(PushProtocol.LENGTH_HEADER);
        if (length == null) {
            throw S3Error.MISSING_CONTENT_LENGTH.because(
                    "A recipe needs the header " + PushProtocol.LENGTH_HEADER + ".");
        } else if (length > S3Limits.MAX_OBJECT_BYTES) {
            throw S3Error.ENTITY_TOO_LARGE.because(
                    "An object may hold at most " + S3Limits.MAX_OBJECT_BYTES + " bytes.");
        }
        return length;
    }
}
