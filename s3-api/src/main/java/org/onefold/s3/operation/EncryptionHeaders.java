package org.onefold.s3.operation;

import org.jspecify.annotations.Nullable;
import org.onefold.s3.encryption.CustomerKey;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Encryption;

/** The headers of server-side encryption, in requests and answers. */
final class EncryptionHeaders {
    static final String BY_STORE = "x-amz-server-side-encryption";

    private static final String CUSTOMER = BY_STORE + "-customer-";
    private static final String SOURCE = "x-amz-copy-source-server-side-encryption-customer-";

    static final String CUSTOMER_ALGORITHM = CUSTOMER + "algorithm";
    static final String SOURCE_ALGORITHM = SOURCE + "algorithm";

    private EncryptionHeaders() {}

    static @Nullable CustomerKey key(OperationContext call) {
        return key(call, CUSTOMER);
    }

    static @Nullable CustomerKey sourceKey(OperationContext call) {
        return key(call, SOURCE);
    }

    /** What the request asks for, or else its bucket. */
    static Encryption ofNewObject(OperationContext call) {
        CustomerKey key = key(call);
        String algorithm = call.header(BY_STORE);
        if (key != null && algorithm != null) {
            throw S3Error.INVALID_ARGUMENT.because(
                    "An object is encrypted under the customer's key or the store's, not both.");
        } else if (key != null
                && BucketEncryption.of(call.store(), call.bucket()).blocksCustomerKeys()) {
            throw S3Error.ACCESS_DENIED.because(
                    "Access Denied: the bucket blocks uploads under a customer's key (SSE-C).");
        } else if (key != null) {
            return key.begin();
        } else if (algorithm != null) {
            requireOfStore(call, algorithm);
            return Encryption.BY_STORE;
        }
        return BucketEncryption.of(call.store(), call.bucket()).byDefault();
    }

    /** Refuses what the store would only pretend to do. */
    static void requireOfStore(OperationContext call, String algorithm) {
        if (algorithm.startsWith("aws:kms")) {
            throw S3Error.NOT_IMPLEMENTED.because("SSE-KMS is not implemented. Use AES256, or a customer's key.");
        } else if (!algorithm.equals(CustomerKey.ALGORITHM)) {
            throw S3Error.INVALID_ARGUMENT.because(
                    "The algorithm of server-side encryption is " + CustomerKey.ALGORITHM + ".");
        } else if (!call.store().isEncrypted()) {
            throw S3Error.INVALID_REQUEST.because(
                    "This store does not encrypt what it holds. SSE-S3 needs a store that was created with --key-file.");
        }
    }

    static void describe(OperationContext call, Encryption encryption) {
        if (encryption.isByCustomer()) {
            CustomerKey key = key(call);
            call.exchange().header(CUSTOMER_ALGORITHM, CustomerKey.ALGORITHM);
            call.exchange().header(CUSTOMER + "key-MD5", key == null ? null : key.md5());
        } else if (encryption.equals(Encryption.BY_STORE)) {
            call.exchange().header(BY_STORE, CustomerKey.ALGORITHM);
        }
    }

    private static @Nullable CustomerKey key(OperationContext call, String prefix) {
        return CustomerKey.parse(
                call.header(prefix + "algorithm"), call.header(prefix + "key"), call.header(prefix + "key-md5"));
    }
}
