package org.onefold.it.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Builds and sends browser-based POST uploads. */
public final class RawForm {
    private RawForm() {}

    /** Signs, in Version 4, a policy that allows keys under {@code prefix} and files of up to 100 bytes. */
    public static Map<String, String> signed(SigV4 key, String bucket, String prefix) {
        return signed(key, bucket, prefix, Map.of());
    }

    /** Signs a policy that also allows each of the fields in {@code more}. */
    public static Map<String, String> signed(SigV4 key, String bucket, String prefix, Map<String, String> more) {
        String conditions = more.keySet().stream()
                .map(name -> ", [\"starts-with\", \"$" + name + "\", \"\"]")
                .collect(Collectors.joining());
        String policy = Base64.getEncoder().encodeToString("""
                {"expiration": "%s", "conditions": [{"bucket": "%s"}, ["starts-with", "$key", "%s"],
                ["content-length-range", 0, 100], {"x-amz-algorithm": "AWS4-HMAC-SHA256"}, {"x-amz-credential": "%s"},
                {"x-amz-date": "%s"}%s]}""".formatted(
                        key.time().plusSeconds(600), bucket, prefix, key.credential(), key.timestamp(), conditions)
                .getBytes(UTF_8));
        Map<String, String> fields = new HashMap<>(Map.of(
                "x-amz-algorithm",
                "AWS4-HMAC-SHA256",
                "x-amz-credential",
                key.credential(),
                "x-amz-date",
                key.timestamp(),
                "policy",
                policy,
                "x-amz-signature",
                key.ofText(policy)));
        fields.putAll(more);
        return fields;
    }

    public static RawResponse post(
            ServerProcess server, String bucket, Map<String, String> fields, String key, String file) {
        var body = new StringBuilder();
        String head = "--edge\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n%s\r\n";
        fields.forEach((name, value) -> body.append(head.formatted(name, "", value)));
        body.append(head.formatted("key", "", key)).append(head.formatted("file", "; filename=\"photo.jpg\"", file));
        return Keys.send(
                server.request("POST", "/" + bucket)
                        .header("content-type", "multipart/form-data; boundary=edge")
                        .body(body + "--edge--\r\n"),
                null);
    }
}
