package org.onefold.s3.policy;

import java.util.List;

/** What is known of a request. */
@FunctionalInterface
public interface ConditionValues {
    ConditionValues NONE = key -> List.of();

    /** Empty if the request has no such value. */
    List<String> of(ConditionKey key);
}
