/** S3's errors: one table of codes, and the exception that carries one to the client. */
@NullMarked
package org.onefold.s3.error;

import org.jspecify.annotations.NullMarked;
