/** Background work. Every job has the same schedule, window, rate limit, dry run, progress, report and metrics. */
@NullMarked
package org.onefold.server.job;

import org.jspecify.annotations.NullMarked;
