/** The options, progress callbacks and reports of long-running jobs. */
@NullMarked
package org.onefold.engine.job;

import org.jspecify.annotations.NullMarked;
