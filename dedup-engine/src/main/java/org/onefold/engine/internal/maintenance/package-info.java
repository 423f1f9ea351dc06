/** Layer 7: the work of background jobs, one subpackage for each. */
@NullMarked
package org.onefold.engine.internal.maintenance;

import org.jspecify.annotations.NullMarked;
