/** Console sessions, and the rate limit on failed sign-ins. */
@NullMarked
package org.onefold.server.session;

import org.jspecify.annotations.NullMarked;
