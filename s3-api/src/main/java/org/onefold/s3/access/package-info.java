/**
 * Authorization. Every request goes through {@link org.onefold.s3.access.RequestAuthorizer}, and
 * {@code CallerPermissions.allows} makes the decision.
 */
@NullMarked
package org.onefold.s3.access;

import org.jspecify.annotations.NullMarked;
