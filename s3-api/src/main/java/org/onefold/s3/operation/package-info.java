/**
 * The HTTP and XML side of the S3 operations, with one file per family. Each operation parses its request, calls the
 * store, and writes the response.
 */
@NullMarked
package org.onefold.s3.operation;

import org.jspecify.annotations.NullMarked;
