/** Which operation a request is. What is not built is refused here, and never taken for something else. */
@NullMarked
package org.onefold.s3.route;

import org.jspecify.annotations.NullMarked;
