/** Maps a request to its operation. Unimplemented operations are rejected here, and never mistaken for another. */
@NullMarked
package org.onefold.s3.route;

import org.jspecify.annotations.NullMarked;
