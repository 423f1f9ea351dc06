/** The S3 client that the push and mirror commands use. */
@NullMarked
package org.onefold.server.client;

import org.jspecify.annotations.NullMarked;
