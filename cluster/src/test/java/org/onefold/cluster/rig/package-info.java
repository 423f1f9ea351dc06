/** Real servers on loopback, for this module's tests and the integration tests. They use none of the product's classes. */
@NullMarked
package org.onefold.cluster.rig;

import org.jspecify.annotations.NullMarked;
