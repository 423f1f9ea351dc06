/**
 * The client side of push and mirror: sends files or another server's objects to a bucket, omitting data that the
 * bucket already has.
 */
@NullMarked
package org.onefold.server.transfer;

import org.jspecify.annotations.NullMarked;
