package org.onefold.s3.fuzz;

import java.util.Arrays;
import java.util.List;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.policy.Action;
import org.onefold.s3.policy.Policy;

/** Jazzer's target for bucket policies. A policy that parses must also evaluate without failing. */
public final class PolicyFuzz {
    private static final List<String> VALUES =
            List.of("", "127.0.0.1", "::1", "true", "10", "2026-01-01T00:00:00Z", "a/b");

    private PolicyFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        accepts(input);
    }

    static boolean accepts(byte[] input) {
        Policy policy;
        try {
            policy = Policy.parse(input, new BucketName("bucket"));
        } catch (S3Exception e) {
            return false;
        }
        for (String value : VALUES) {
            for (String sender : Arrays.asList("alice", null)) {
                Policy.Effect effect =
                        policy.evaluate(sender, Action.GET_OBJECT, "bucket/" + value, key -> List.of(value));
                if (effect == Policy.Effect.ALLOW && !policy.mightAllow(sender, Action.GET_OBJECT)) {
                    throw new AssertionError("a policy allows what it says that it never could");
                }
            }
        }
        return true;
    }
}
