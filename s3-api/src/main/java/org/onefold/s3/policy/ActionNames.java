package org.onefold.s3.policy;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.onefold.s3.error.S3Error;

/**
 * Resolves the action names in a policy statement. An unknown name is rejected, because a typo in a Deny statement
 * would otherwise go unnoticed.
 */
final class ActionNames {
    /**
     * AWS actions for features that are not implemented. Common policies name them, and no request ever matches them.
     */
    private static final Pattern UNIMPLEMENTED = Pattern.compile(
            "s3:(restoreobject|objectowneroverridetobucketowner|replicate(object|delete|tags)|initiatereplication"
                    + "|getobject(version)?torrent|getobjectversionforreplication|deletebucketwebsite"
                    + "|(get|put)bucket(logging|notification|requestpayment|website)"
                    + "|(get|put)(accelerate|analytics|intelligenttiering|inventory|metrics|replication)configuration"
                    + "|pausereplication|updateobjectencryption|(get|put)bucketabac"
                    + "|(get|put|delete)objectannotation|listobjectannotations"
                    + "|(create|get|delete)bucketmetadatatableconfiguration"
                    + "|updatebucketmetadata(inventory|journal|annotation)tableconfiguration"
                    + "|(tag|untag|listtagsfor)resource)\\*?");

    private ActionNames() {}

    static Set<Action> resolve(List<String> names) {
        Set<Action> actions = EnumSet.noneOf(Action.class);
        for (String name : names) {
            String lowerCase = name.toLowerCase(Locale.ROOT);
            PolicyPattern pattern = PolicyPattern.parse(lowerCase, false);
            List<Action> matching = Arrays.stream(Action.values())
                    .filter(action -> pattern.matches(action.awsName().toLowerCase(Locale.ROOT), ConditionValues.NONE))
                    .toList();
            if (matching.isEmpty() && !UNIMPLEMENTED.matcher(lowerCase).matches()) {
                throw S3Error.MALFORMED_POLICY.because("Policy has invalid action: " + name);
            }
            actions.addAll(matching);
        }
        return actions;
    }
}
