package org.onefold.s3.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.BucketName;

class PolicyTest {
    private static final Map<String, List<String>> CONDITION_VALUES = Map.of(
            "aws:sourceip", List.of("10.1.2.3"),
            "aws:username", List.of("a*"),
            "aws:currenttime", List.of("2026-06-01T00:00:00Z"),
            "s3:max-keys", List.of("10"),
            "s3:prefix", List.of("home/ab"),
            "s3:requestobjecttagkeys", List.of("x", "y"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            IpAddress | aws:SourceIp | "10.1.2.0/30" | true
            IpAddress | aws:SourceIp | ["10.1.2.0/31", "::/0"] | false
            NotIpAddress | aws:SourceIp | "10.0.0.0/8" | false
            StringLike | s3:prefix | "h*/?b" | true
            StringLike | s3:prefix | "home/${aws:username}" | false
            StringEquals | aws:username | "a${*}" | true
            StringEquals | s3:prefix | "home/*" | false
            StringNotEquals | s3:prefix | ["other", "home/ab"] | false
            StringNotEquals | aws:Referer | "x" | true
            StringEquals | aws:Referer | "x" | false
            StringEqualsIfExists | aws:Referer | "x" | true
            Null | aws:Referer | "true" | true
            NumericLessThan | s3:max-keys | 10 | false
            NumericLessThanEquals | s3:max-keys | "10" | true
            DateGreaterThan | aws:CurrentTime | "2026-05-31" | true
            ForAllValues:StringEquals | s3:RequestObjectTagKeys | ["x", "z"] | false
            ForAnyValue:StringEquals | s3:RequestObjectTagKeys | ["x", "z"] | true""")
    void conditionsHoldAsInAws(String operator, String key, String values, boolean holds) {
        assertThat(parse(condition(operator, key, values))
                        .evaluate(
                                null,
                                Action.GET_OBJECT,
                                "bucket/k",
                                wanted -> CONDITION_VALUES.getOrDefault(wanted.name(), List.of())))
                .isEqualTo(holds ? Policy.Effect.ALLOW : Policy.Effect.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            StringLike | StringSimilar
            aws:Referer | aws:SourceVpc
            StringLike | IpAddress
            StringLike | NumericEquals
            "value" | []
            "value" | "${aws:Unknown}"
            Condition | Conditions
            s3:GetObject | s3:GetObjects
            bucket/* | neighbour/*
            "Principal" | "NotPrincipal"
            "Effect" | "Effect": "Deny", "Effect\"""")
    void anUnsupportedOrMalformedPolicyIsRejected(String good, String bad) {
        String statement = condition("StringLike", "aws:Referer", "\"value\"");
        assertThat(parse(statement).isPublic()).isTrue();
        assertRefused(S3Error.MALFORMED_POLICY, () -> parse(statement.replace(good, bad)));
    }

    @Test
    void onlyANarrowNetworkMakesAPolicyPrivate() {
        assertThat(parse(condition("IpAddress", "aws:SourceIp", "\"10.0.0.0/8\""))
                        .isPublic())
                .isFalse();
        assertThat(parse(condition("IpAddress", "aws:SourceIp", "\"0.0.0.0/1\""))
                        .isPublic())
                .isTrue();
        assertThat(parse(condition("NotIpAddress", "aws:SourceIp", "\"10.0.0.0/8\""))
                        .isPublic())
                .isTrue();
    }

    private static String condition(String operator, String key, String values) {
        return """
                {"Effect": "Allow", "Principal": "*", "Action": "s3:GetObject", "Resource": "arn:aws:s3:::bucket/*",
                 "Condition": {"%s": {"%s": %s}}}""".formatted(operator, key, values);
    }

    private static Policy parse(String statement) {
        return Policy.parse(
                ("{\"Version\": \"2012-10-17\", \"Statement\": [" + statement + "]}").getBytes(UTF_8),
                new BucketName("bucket"));
    }
}
