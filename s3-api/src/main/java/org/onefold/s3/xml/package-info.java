/** S3's XML. Writing is strict. Reading has size limits, and tolerates the variations that clients send. */
@NullMarked
package org.onefold.s3.xml;

import org.jspecify.annotations.NullMarked;
