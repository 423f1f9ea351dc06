package org.onefold.s3.operation;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.ObjectOwnership;
import org.onefold.s3.model.PublicAccessBlock;
import org.onefold.s3.policy.Policy;
import org.onefold.s3.store.BucketAccessSettings;
import org.onefold.s3.store.BucketDocument;
import org.onefold.s3.xml.XmlWriter;

/** The operations that get, put and delete a bucket's policy, ownership controls and public access block. */
final class BucketAccessOperations {
    private static final String BLOCK = "PublicAccessBlockConfiguration";
    private static final String BLOCK_ACLS = "BlockPublicAcls";
    private static final String IGNORE_ACLS = "IgnorePublicAcls";
    private static final String BLOCK_POLICY = "BlockPublicPolicy";
    private static final String RESTRICT = "RestrictPublicBuckets";

    private BucketAccessOperations() {}

    static void getPolicy(OperationContext context) throws IOException {
        byte[] text = context.store()
                .documents()
                .text(context.bucket(), BucketDocument.POLICY)
                .orElseThrow(() -> S3Error.NO_SUCH_BUCKET_POLICY.because("The bucket has no policy."));
        context.exchange().header("Content-Type", "application/json");
        context.exchange().sendBody(text);
    }

    static void putPolicy(OperationContext context) {
        byte[] text = context.payload().readWhole(Policy.MAX_BYTES, length -> Policy.tooLarge());
        Policy policy = Policy.parse(text, context.bucket().name());
        if (policy.isPublic()
                && context.bucket().accessSettings().effectiveBlock().blockPublicPolicy()) {
            throw S3Error.ACCESS_DENIED.because("Access Denied: the bucket blocks public policies.");
        }
        context.store().documents().put(context.bucket(), BucketDocument.POLICY, text);
        context.respondNoContent();
    }

    static void getPolicyStatus(OperationContext context) throws IOException {
        context.respond(XmlWriter.document("PolicyStatus")
                .element(
                        "IsPublic",
                        context.authorizer().policy().isPublic()
                                || context.bucket().accessSettings().acl().isPublic()));
    }

    static void getOwnership(OperationContext context) throws IOException {
        ObjectOwnership ownership = context.bucket().accessSettings().ownership();
        if (ownership == null) {
            throw S3Error.OWNERSHIP_CONTROLS_NOT_FOUND.because("The bucket has no ownership controls.");
        }
        context.respond(XmlWriter.document("OwnershipControls").open("Rule").element("ObjectOwnership", ownership));
    }

    static void putOwnership(OperationContext context) {
        setOwnership(
                context,
                context.<ObjectOwnership>parseXml(
                        "OwnershipControls",
                        controls -> ObjectOwnership.parse(
                                controls.require("Rule")
                                        .require("ObjectOwnership")
                                        .text()
                                        .strip(),
                                S3Error.MALFORMED_XML)));
    }

    static void deleteOwnership(OperationContext context) {
        setOwnership(context, null);
        context.respondNoContent();
    }

    static void getPublicAccessBlock(OperationContext context) throws IOException {
        PublicAccessBlock block = context.bucket().accessSettings().block();
        if (block == null) {
            throw S3Error.NO_SUCH_PUBLIC_ACCESS_BLOCK_CONFIGURATION.because("The bucket has no public access block.");
        }
        context.respond(XmlWriter.document(BLOCK)
                .element(BLOCK_ACLS, block.blockPublicAcls())
                .element(IGNORE_ACLS, block.ignorePublicAcls())
                .element(BLOCK_POLICY, block.blockPublicPolicy())
                .element(RESTRICT, block.restrictPublicBuckets()));
    }

    static void putPublicAccessBlock(OperationContext context) {
        PublicAccessBlock block = context.parseXml(
                BLOCK,
                xml -> new PublicAccessBlock(
                        xml.allowOnly(BLOCK_ACLS, IGNORE_ACLS, BLOCK_POLICY, RESTRICT)
                                .flag(BLOCK_ACLS),
                        xml.flag(IGNORE_ACLS),
                        xml.flag(BLOCK_POLICY),
                        xml.flag(RESTRICT)));
        context.store()
                .buckets()
                .updateAccessSettings(
                        context.bucket(), old -> new BucketAccessSettings(old.acl(), old.ownership(), block));
    }

    static void deletePublicAccessBlock(OperationContext context) {
        context.store()
                .buckets()
                .updateAccessSettings(
                        context.bucket(), old -> new BucketAccessSettings(old.acl(), old.ownership(), null));
        context.respondNoContent();
    }

    private static void setOwnership(OperationContext context, @Nullable ObjectOwnership ownership) {
        context.store()
                .buckets()
                .updateAccessSettings(
                        context.bucket(), old -> new BucketAccessSettings(old.acl(), ownership, old.block()));
    }
}
