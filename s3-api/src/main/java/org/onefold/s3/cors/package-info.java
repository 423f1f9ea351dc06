/**
 * CORS: which web origins a browser allows to call a bucket. CORS grants no access; each request is still authorized as
 * usual.
 */
@NullMarked
package org.onefold.s3.cors;

import org.jspecify.annotations.NullMarked;
