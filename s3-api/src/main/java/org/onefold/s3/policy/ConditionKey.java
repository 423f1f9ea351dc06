package org.onefold.s3.policy;

import java.util.Locale;
import java.util.Set;
import org.onefold.s3.error.S3Error;

/**
 * A property of a request that a policy condition can test.
 *
 * @param name the condition key in lower case
 * @param tag the tag key, for the two condition keys that take one; otherwise empty
 */
public record ConditionKey(String name, String tag) {
    /** The headers that say how an object is stored. Each is a condition key when prefixed with {@code s3:}. */
    public static final Set<String> SETTING_HEADERS = Set.of("""
            x-amz-acl x-amz-grant-read x-amz-grant-write x-amz-grant-read-acp x-amz-grant-write-acp
            x-amz-grant-full-control x-amz-storage-class x-amz-website-redirect-location x-amz-metadata-directive
            x-amz-server-side-encryption x-amz-server-side-encryption-customer-algorithm
            x-amz-server-side-encryption-aws-kms-key-id""".split("\\s+", -1));

    private static final Set<String> TAG_KEYS = Set.of("s3:existingobjecttag", "s3:requestobjecttag");
    private static final Set<String> PLAIN_KEYS = Set.of("""
            aws:sourceip aws:securetransport aws:referer aws:useragent aws:currenttime aws:epochtime aws:username
            aws:userid s3:prefix s3:delimiter s3:max-keys s3:versionid s3:requestobjecttagkeys s3:signatureversion
            s3:authtype s3:x-amz-copy-source s3:x-amz-content-sha256 s3:if-match s3:if-none-match s3:object-lock-mode
            s3:object-lock-legal-hold s3:object-lock-retain-until-date
            s3:object-lock-remaining-retention-days s3:objectcreationoperation s3:signatureage s3:tlsversion
            s3:resourceaccount aws:resourceaccount aws:principalaccount aws:principalisawsservice
            aws:viaawsservice""".split("\\s+", -1));

    static ConditionKey parse(String text) {
        String[] fields = text.split("/", 2);
        String name = fields[0].toLowerCase(Locale.ROOT);
        boolean known = fields.length == 2
                ? TAG_KEYS.contains(name)
                : PLAIN_KEYS.contains(name) || (name.startsWith("s3:") && SETTING_HEADERS.contains(name.substring(3)));
        if (!known) {
            throw S3Error.MALFORMED_POLICY.because("Policy has a condition key that this store does not know: " + text);
        }
        return new ConditionKey(name, fields.length == 2 ? fields[1] : "");
    }
}
