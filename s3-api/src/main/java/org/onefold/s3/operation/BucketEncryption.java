package org.onefold.s3.operation;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.onefold.s3.encryption.CustomerKey;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Encryption;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.BucketDocument;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlReader;
import org.onefold.s3.xml.XmlWriter;

/**
 * A bucket's encryption configuration, and PutBucketEncryption.
 *
 * @param byDefault for a new object whose request asks for nothing
 * @param blocksCustomerKeys whether uploads under a customer's key are refused
 */
record BucketEncryption(Encryption byDefault, boolean blocksCustomerKeys) {
    private static final String ROOT = "ServerSideEncryptionConfiguration";
    private static final String BY_DEFAULT = "ApplyServerSideEncryptionByDefault";
    private static final String BUCKET_KEY = "BucketKeyEnabled";
    private static final String BLOCKED = "BlockedEncryptionTypes";
    private static final String TYPE = "EncryptionType";
    private static final String CUSTOMER_KEYS = "SSE-C";
    private static final BucketEncryption NONE = new BucketEncryption(Encryption.NONE, false);

    static BucketEncryption of(S3Store store, Bucket bucket) {
        return store.documents()
                .meaning(bucket, BucketDocument.ENCRYPTION, BucketEncryption.class, text -> {
                    XmlElement rule = XmlReader.parse(text, ROOT).require("Rule");
                    return new BucketEncryption(
                            rule.has(BY_DEFAULT) ? Encryption.BY_STORE : Encryption.NONE,
                            blockedTypes(rule).contains(CUSTOMER_KEYS));
                })
                .orElse(NONE);
    }

    static void put(OperationContext call) {
        XmlElement rule = call.xml(
                ROOT,
                configuration -> configuration.only("Rule").require("Rule").only(BY_DEFAULT, BUCKET_KEY, BLOCKED));
        List<String> blocked = blockedTypes(rule);
        XmlWriter xml = XmlWriter.document(ROOT).open("Rule");
        if (rule.has(BY_DEFAULT) || blocked.isEmpty()) {
            XmlElement setting = rule.require(BY_DEFAULT);
            EncryptionHeaders.requireOfStore(
                    call, setting.require("SSEAlgorithm").leaf().strip());
            if (!requireNonNullElse(setting.value("KMSMasterKeyID"), "").isEmpty()) {
                throw S3Error.INVALID_ARGUMENT.because("AES256 takes no KMSMasterKeyID.");
            }
            xml.open(BY_DEFAULT).element("SSEAlgorithm", CustomerKey.ALGORITHM).close();
        }
        xml.element(BUCKET_KEY, rule.flag(BUCKET_KEY));
        if (!blocked.isEmpty()) {
            xml.open(BLOCKED);
            blocked.forEach(type -> xml.element(TYPE, type));
        }
        call.store().documents().put(call.bucket(), BucketDocument.ENCRYPTION, xml.finish());
    }

    private static List<String> blockedTypes(XmlElement rule) {
        XmlElement blocked = rule.find(BLOCKED);
        List<String> types = blocked == null
                ? List.of()
                : blocked.only(TYPE).children().stream()
                        .map(type -> type.leaf().strip())
                        .distinct()
                        .toList();
        if (types.size() > 1 || !List.of("NONE", CUSTOMER_KEYS).containsAll(types)) {
            throw S3Error.MALFORMED_XML.because(BLOCKED + " holds either NONE or " + CUSTOMER_KEYS + ".");
        }
        return types;
    }
}
