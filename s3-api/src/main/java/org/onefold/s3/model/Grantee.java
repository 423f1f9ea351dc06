package org.onefold.s3.model;

import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;

/** Whom an ACL names: an owner by its name, or one of AWS's groups by its URI. No name holds a colon. */
public record Grantee(String id) {
    public static final Grantee ALL_USERS = new Grantee("http://acs.amazonaws.com/groups/global/AllUsers");
    public static final Grantee AUTHENTICATED_USERS =
            new Grantee("http://acs.amazonaws.com/groups/global/AuthenticatedUsers");

    /** No request is ever of this group. */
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
