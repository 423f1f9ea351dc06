package org.onefold.s3.policy;

import java.util.List;

/** Supplies a request's values for condition keys. */
@FunctionalInterface
public interface ConditionValues {
    ConditionValues NONE = key -> List.of();

    /** Empty if the request has no such value. */
    List<String> of(ConditionKey key);
}
