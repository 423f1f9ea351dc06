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
import org.onefold.s3.store.ObjectAttributes;
import org.onefold.s3.store.ReplicaIdentity;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.WriteDestination;

/** Onefold's own operations that take an object for which the client sends only what the bucket lacks. */
final class PushOperations {
    private PushOperations() {}

    static void offer(OperationContext call) throws IOException {
        SegmentOffer offer = SegmentOffer.decode(call.payload()
                .readWhole(
                        SegmentOffer.MAX_BYTES,
                        length -> S3Error.INVALID_REQUEST.because(
                                "An offer takes at most " + SegmentOffer.MAX_BYTES + " bytes.")));
        var size = new SegmentSize(call.store().engine().meanSegmentBytes());
        try (var readable = new ReadableObjects(call)) {
            BitSet known = readable.has(offer.cuts());
            Content basis = readable.basis();
            call.replyInBinary(new OfferResponse(
                            size, known, basis == null ? List.of() : SimilarRangeFinder.of(basis, offer, known, size))
                    .encode());
        }
    }

    static void recipe(OperationContext call) throws IOException {
        WriteDestination destination = call.destination();
        ObjectAttributes attributes = RequestFields.attributes(call);
        ReplicaIdentity replica = call.header(PushProtocol.VERSION_HEADER) == null ? null : replica(call);
        long length = length(call);
        if (attributes.encryption().isByCustomer() || !"UNSIGNED-PAYLOAD".equals(call.header("x-amz-content-sha256"))) {
            throw S3Error.INVALID_REQUEST.because("A recipe is an unsigned payload, and takes no customer's key.");
        } else if (call.header("content-md5") != null
                || Checksum.find(algorithm -> call.header(algorithm.header())) != null) {
            throw S3Error.INVALID_REQUEST.because(
                    "A recipe carries its checksums in its body, and takes none in a header.");
        } else if (replica == null) {
            call.store().writes().precheck(destination, length);
        } else {
            call.store().writes().precheck(destination, replica, length);
        }
        Exchange exchange = call.exchange();
        RequestBody in = exchange.body();
        var recipe = new RecipeReader(
                in.require(RecipeReader.headBytes(in.require(Integer.BYTES).peek(Integer.BYTES))), in::has);
        exchange.holds(recipe.heldBytes());
        var readable = new ReadableObjects(call);
        exchange.closeAfterTransfers(readable::close);
        var assembly = new RecipeExecutor(recipe, readable, length);
        WriteOptions writeOptions = call.bucket().settings().writeOptions();
        PendingBody body = PendingBody.fromClient(
                call.store(),
                recipe.head().compares() ? writeOptions.comparing() : writeOptions,
                BodyCipher.CLEAR,
                BodyCipher.WHOLE_OBJECT,
                length);
        exchange.closeAfterTransfers(body::close);
        exchange.continueWith(new UploadTransfer(body, () -> assembly.writeTo(body.out()), whole -> {
            Version version = readable.publish(() ->
                    call.store().writes().assemble(destination, whole.stored(), attributes, assembly.parts(), replica));
            ResponseFields.written(call, version);
            PutObject.describe(call, whole.clear());
        }));
    }

    static void marker(OperationContext call) {
        call.store().writes().mark(call.destination(), replica(call));
    }

    private static ReplicaIdentity replica(OperationContext call) {
        call.authorizer().requireReplication();
        return ReplicaIdentity.parse(requireNonNullElse(call.header(PushProtocol.VERSION_HEADER), ""));
    }

    private static long length(OperationContext call) {
        Long length = call.request().count(PushProtocol.LENGTH_HEADER);
        if (length == null) {
            throw S3Error.MISSING_CONTENT_LENGTH.because(
                    "A recipe needs the header " + PushProtocol.LENGTH_HEADER + ".");
        } else if (length > S3Limits.MAX_OBJECT_BYTES) {
            throw S3Error.ENTITY_TOO_LARGE.because("An object holds at most " + S3Limits.MAX_OBJECT_BYTES + " bytes.");
        }
        return length;
    }
}
