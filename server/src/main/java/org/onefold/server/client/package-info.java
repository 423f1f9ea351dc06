/** The S3 port as Onefold's own commands reach it. */
@NullMarked
package org.onefold.server.client;

import org.jspecify.annotations.NullMarked;
