package org.onefold.s3.auth;

import java.time.Instant;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.onefold.s3.error.S3Error;

/** Verifies the Version 4 or Version 2 signature of a POST form's policy. */
public final class FormSignature {
    private static final String AUTH_TYPE = "POST";

    private FormSignature() {}

    /** Field names must be in lower case. A form without an access key and a signature is anonymous. */
    public static Caller authenticate(Map<String, String> fields, AccessKeys keys) {
        if (Stream.of("x-amz-algorithm", "x-amz-credential", "x-amz-signature").anyMatch(fields::containsKey)) {
            return version4(fields, keys);
        } else if (!fields.containsKey("awsaccesskeyid") && !fields.containsKey("signature")) {
            return Caller.ANONYMOUS;
        }
        String policy = require(fields, "policy");
        String signature = require(fields, "signature");
        AccessKey key = keys.require(require(fields, "awsaccesskeyid"));
        if (!SignatureV2.verify(key, policy, signature)) {
            throw Authenticator.mismatch(key, policy);
        }
        return Caller.ofVersion2(key, AUTH_TYPE);
    }

    private static Caller version4(Map<String, String> fields, AccessKeys keys) {
        String policy = require(fields, "policy");
        String signature = require(fields, "x-amz-signature");
        Matcher credential = SignatureV4Fields.CREDENTIAL.matcher(require(fields, "x-amz-credential"));
        if (!credential.matches() || !require(fields, "x-amz-algorithm").equals(SignatureV4.ALGORITHM)) {
            throw S3Error.INVALID_ARGUMENT.because("A form needs x-amz-algorithm=" + SignatureV4.ALGORITHM
                    + " and x-amz-credential=KEY/DATE/REGION/s3/aws4_request.");
        }
        AccessKey key = keys.require(credential.group(1));
        if (!new SignatureV4(key.secret(), require(fields, "x-amz-date"), credential.group(2))
                .verify(policy, signature)) {
            throw Authenticator.mismatch(key, policy);
        }
        // An unparsable date counts as very old, so that it cannot pass a policy's limit on signature age.
        SigningTime time = SigningTime.parse(fields.get("x-amz-date"));
        Instant signedAt = time == null ? Instant.EPOCH : time.instant();
        return new Caller(key, SignatureV4.ALGORITHM, AUTH_TYPE, null, signedAt, null, Caller.PlusInPath.LITERAL);
    }

    private static String require(Map<String, String> fields, String name) {
        String value = fields.get(name);
        if (value == null) {
            throw S3Error.INVALID_ARGUMENT.because("A signed form needs the field " + name + " before its file.");
        }
        return value;
    }
}
