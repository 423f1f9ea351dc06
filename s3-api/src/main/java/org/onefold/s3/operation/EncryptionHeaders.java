package org.onefold.s3.operation;

import org.jspecify.annotations.Nullable;
import org.onefold.s3.encryption.CustomerKey;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Encryption;

/** The server-side encryption headers of requests and responses. */
final class EncryptionHeaders {
    static final String SERVER_SIDE_ENCRYPTION = "x-amz-server-side-encryption";

    private static final String CUSTOMER = SERVER_SIDE_ENCRYPTION + "-customer-";
    private static final String SOURCE = "x-amz-copy-source-server-side-encryption-customer-";

    static final String CUSTOMER_ALGORITHM = CUSTOMER + "algorithm";
    static final String SOURCE_ALGORITHM = SOURCE + "algorithm";

    private EncryptionHeaders() {}

    static @Nullable CustomerKey key(OperationContext context) {
        return key(context, CUSTOMER);
    }

    static @Nullable CustomerKey sourceKey(OperationContext context) {
        return key(context, SOURCE);
    }

    /** The encryption that the request specifies, or else the bucket's default. */
    static Encryption ofNewObject(OperationContext context) {
        CustomerKey key = key(context);
        String algorithm = context.header(SERVER_SIDE_ENCRYPTION);
        if (key != null && algorithm != null) {
            throw S3Error.INVALID_ARGUMENT.because("A request may ask for either SSE-C or SSE-S3, not both.");
        } else if (key != null
                && BucketEncryption.of(context.store(), context.bucket()).blocksCustomerKeys()) {
            throw S3Error.ACCESS_DENIED.because(
                    "Access Denied: the bucket blocks uploads with a customer-provided key (SSE-C).");
        } else if (key != null) {
            return key.newEncryption();
        } else if (algorithm != null) {
            requireSseS3(context, algorithm);
            return Encryption.SSE_S3;
        }
        return BucketEncryption.of(context.store(), context.bucket()).defaultEncryption();
    }

    /** Checks a request for SSE-S3. Rejects any encryption that the store would not actually perform. */
    static void requireSseS3(OperationContext context, String algorithm) {
        if (algorithm.startsWith("aws:kms")) {
            throw S3Error.NOT_IMPLEMENTED.because(
                    "SSE-KMS is not implemented. Use AES256 (SSE-S3) or a customer-provided key (SSE-C).");
        } else if (!algorithm.equals(CustomerKey.ALGORITHM)) {
            throw S3Error.INVALID_ARGUMENT.because(
                    "The server-side encryption algorithm must be " + CustomerKey.ALGORITHM + ".");
        } else if (!context.store().isEncrypted()) {
            throw S3Error.INVALID_REQUEST.because(
                    "This store is not encrypted. SSE-S3 needs a store that was created with --key-file.");
        }
    }

    static void setResponseHeaders(OperationContext context, Encryption encryption) {
        if (encryption.isSseC()) {
            CustomerKey key = key(context);
            context.exchange().header(CUSTOMER_ALGORITHM, CustomerKey.ALGORITHM);
            context.exchange().header(CUSTOMER + "key-MD5", key == null ? null : key.md5());
        } else if (encryption.equals(Encryption.SSE_S3)) {
            context.exchange().header(SERVER_SIDE_ENCRYPTION, CustomerKey.ALGORITHM);
        }
    }

    private static @Nullable CustomerKey key(OperationContext context, String prefix) {
        return CustomerKey.parse(
                context.header(prefix + "algorithm"),
                context.header(prefix + "key"),
                context.header(prefix + "key-md5"));
    }
}
