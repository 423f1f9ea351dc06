/** What long-running work reports to whoever started it. */
@NullMarked
package org.onefold.engine.job;

import org.jspecify.annotations.NullMarked;
