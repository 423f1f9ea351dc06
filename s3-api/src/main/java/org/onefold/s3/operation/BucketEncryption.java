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
 * @param defaultEncryption applies to a new object whose request specifies no encryption
 * @param blocksCustomerKeys whether SSE-C uploads are rejected
 */
record BucketEncryption(Encryption defaultEncryption, boolean blocksCustomerKeys) {
    private static final String ROOT = "ServerSideEncryptionConfiguration";
    private static final String BY_DEFAULT = "ApplyServerSideEncryptionByDefault";
    private static final String BUCKET_KEY = "BucketKeyEnabled";
    private static final String BLOCKED = "BlockedEncryptionTypes";
    private static final String TYPE = "EncryptionType";
    private static final String CUSTOMER_KEYS = "SSE-C";
    private static final BucketEncryption NONE = new BucketEncryption(Encryption.NONE, false);

    static BucketEncryption of(S3Store store, Bucket bucket) {
        return store.documents()
                .parsed(bucket, BucketDocument.ENCRYPTION, BucketEncryption.class, text -> {
                    XmlElement rule = XmlReader.parse(text, ROOT).require("Rule");
                    return new BucketEncryption(
                            rule.has(BY_DEFAULT) ? Encryption.SSE_S3 : Encryption.NONE,
                            blockedTypes(rule).contains(CUSTOMER_KEYS));
                })
                .orElse(NONE);
    }

    static void put(OperationContext context) {
        XmlElement rule = context.parseXml(
                ROOT,
                configuration ->
                        configuration.allowOnly("Rule").require("Rule").allowOnly(BY_DEFAULT, BUCKET_KEY, BLOCKED));
        List<String> blocked = blockedTypes(rule);
        XmlWriter xml = XmlWriter.document(ROOT).open("Rule");
        if (rule.has(BY_DEFAULT) || blocked.isEmpty()) {
            XmlElement setting = rule.require(BY_DEFAULT);
            EncryptionHeaders.requireSseS3(
                    context, setting.require("SSEAlgorithm").leafText().strip());
            if (!requireNonNullElse(setting.value("KMSMasterKeyID"), "").isEmpty()) {
                throw S3Error.INVALID_ARGUMENT.because("KMSMasterKeyID is not allowed with AES256.");
            }
            xml.open(BY_DEFAULT).element("SSEAlgorithm", CustomerKey.ALGORITHM).close();
        }
        xml.element(BUCKET_KEY, rule.flag(BUCKET_KEY));
        if (!blocked.isEmpty()) {
            xml.open(BLOCKED);
            blocked.forEach(type -> xml.element(TYPE, type));
        }
        context.store().documents().put(context.bucket(), BucketDocument.ENCRYPTION, xml.finish());
    }

    private static List<String> blockedTypes(XmlElement rule) {
        XmlElement blocked = rule.find(BLOCKED);
        List<String> types = blocked == null
                ? List.of()
                : blocked.allowOnly(TYPE).children().stream()
                        .map(type -> type.leafText().strip())
                        .distinct()
                        .toList();
        if (types.size() > 1 || !List.of("NONE", CUSTOMER_KEYS).containsAll(types)) {
            throw S3Error.MALFORMED_XML.because(BLOCKED + " must contain either NONE or " + CUSTOMER_KEYS + ".");
        }
        return types;
    }
}
