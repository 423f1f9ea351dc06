/** Who may do what. Every request passes the {@link org.onefold.s3.access.RequestAuthorizer}, and one method decides. */
@NullMarked
package org.onefold.s3.access;

import org.jspecify.annotations.NullMarked;
