package org.onefold.s3.model;

import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;

/**
 * A grantee in an ACL: an owner's name, or the URI of one of AWS's groups. Names cannot contain a colon, so the two
 * cannot be confused.
 */
public record Grantee(String id) {
    public static final Grantee ALL_USERS = new Grantee("http://acs.amazonaws.com/groups/global/AllUsers");
    public static final Grantee AUTHENTICATED_USERS =
            new Grantee("http://acs.amazonaws.com/groups/global/AuthenticatedUsers");

    /** Accepted in ACLs, but no caller is ever a member of this group. */
    public static final Grantee LOG_DELIVERY = new Grantee("http://acs.amazonaws.com/groups/s3/LogDelivery");

    public static Grantee group(String uri) {
        var group = new Grantee(uri);
        if (!group.isGroup()) {
            throw S3Error.INVALID_ARGUMENT.because("There is no group " + uri + ".");
        }
        return group;
    }

    public boolean isGroup() {
        return isPublic() || equals(LOG_DELIVERY);
    }

    boolean isPublic() {
        return equals(ALL_USERS) || equals(AUTHENTICATED_USERS);
    }

    boolean includes(@Nullable String name) {
        return equals(ALL_USERS) || (name != null && (equals(AUTHENTICATED_USERS) || id.equals(name)));
    }
}
