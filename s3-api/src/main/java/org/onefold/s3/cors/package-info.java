/** Which web pages a browser lets talk to a bucket. It grants no access: each request is still decided as any other. */
@NullMarked
package org.onefold.s3.cors;

import org.jspecify.annotations.NullMarked;
