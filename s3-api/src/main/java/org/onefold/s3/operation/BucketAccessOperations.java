package org.onefold.s3.operation;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Ownership;
import org.onefold.s3.model.PublicAccessBlock;
import org.onefold.s3.policy.Policy;
import org.onefold.s3.store.BucketAccessSettings;
import org.onefold.s3.store.BucketDocument;
import org.onefold.s3.xml.XmlWriter;

/** A bucket's policy, ownership controls and public access block: getting, putting and deleting each. */
final class BucketAccessOperations {
    private static final String BLOCK = "PublicAccessBlockConfiguration";
    private static final String BLOCK_ACLS = "BlockPublicAcls";
    private static final String IGNORE_ACLS = "IgnorePublicAcls";
    private static final String BLOCK_POLICY = "BlockPublicPolicy";
    private static final String RESTRICT = "RestrictPublicBuckets";

    private BucketAccessOperations() {}

    static void getPolicy(OperationContext call) throws IOException {
        byte[] text = call.store()
                .documents()
                .text(call.bucket(), BucketDocument.POLICY)
                .orElseThrow(() -> S3Error.NO_SUCH_BUCKET_POLICY.because("The bucket has no policy."));
        call.exchange().header("Content-Type", "application/json");
        call.exchange().sendBody(text);
    }

    static void putPolicy(OperationContext call) {
        byte[] text = call.payload().readWhole(Policy.MAX_BYTES, length -> Policy.tooLong());
        Policy policy = Policy.parse(text, call.bucket().name());
        if (policy.isPublic() && call.bucket().accessSettings().blocking().blockPublicPolicy()) {
            throw S3Error.ACCESS_DENIED.because("Access Denied: the bucket blocks public policies.");
        }
        call.store().documents().put(call.bucket(), BucketDocument.POLICY, text);
        call.replyNoContent();
    }

    static void policyStatus(OperationContext call) throws IOException {
        call.reply(XmlWriter.document("PolicyStatus")
                .element(
                        "IsPublic",
                        call.authorizer().policy().isPublic()
                                || call.bucket().accessSettings().acl().isPublic()));
    }

    static void getOwnership(OperationContext call) throws IOException {
        Ownership ownership = call.bucket().accessSettings().ownership();
        if (ownership == null) {
            throw S3Error.OWNERSHIP_CONTROLS_NOT_FOUND.because("The bucket has no ownership controls.");
        }
        call.reply(XmlWriter.document("OwnershipControls").open("Rule").element("ObjectOwnership", ownership));
    }

    static void putOwnership(OperationContext call) {
        set(
                call,
                call.<Ownership>xml(
                        "OwnershipControls",
                        controls -> Ownership.parse(
                                controls.require("Rule")
                                        .require("ObjectOwnership")
                                        .text()
                                        .strip(),
                                S3Error.MALFORMED_XML)));
    }

    static void deleteOwnership(OperationContext call) {
        set(call, null);
        call.replyNoContent();
    }

    static void getBlock(OperationContext call) throws IOException {
        PublicAccessBlock block = call.bucket().accessSettings().block();
        if (block == null) {
            throw S3Error.NO_SUCH_PUBLIC_ACCESS_BLOCK_CONFIGURATION.because("The bucket has no public access block.");
        }
        call.reply(XmlWriter.document(BLOCK)
                .element(BLOCK_ACLS, block.blockPublicAcls())
                .element(IGNORE_ACLS, block.ignorePublicAcls())
                .element(BLOCK_POLICY, block.blockPublicPolicy())
                .element(RESTRICT, block.restrictPublicBuckets()));
    }

    static void putBlock(OperationContext call) {
        PublicAccessBlock block = call.xml(
                BLOCK,
                xml -> new PublicAccessBlock(
                        xml.only(BLOCK_ACLS, IGNORE_ACLS, BLOCK_POLICY, RESTRICT)
                                .flag(BLOCK_ACLS),
                        xml.flag(IGNORE_ACLS),
                        xml.flag(BLOCK_POLICY),
                        xml.flag(RESTRICT)));
        call.store()
                .buckets()
                .changeSharing(call.bucket(), old -> new BucketAccessSettings(old.acl(), old.ownership(), block));
    }

    static void deleteBlock(OperationContext call) {
        call.store()
                .buckets()
                .changeSharing(call.bucket(), old -> new BucketAccessSettings(old.acl(), old.ownership(), null));
        call.replyNoContent();
    }

    private static void set(OperationContext call, @Nullable Ownership ownership) {
        call.store()
                .buckets()
                .changeSharing(call.bucket(), old -> new BucketAccessSettings(old.acl(), ownership, old.block()));
    }
}
