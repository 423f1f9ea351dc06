/** S3's XML: strict in what it writes, and bounded and forgiving of form in what it reads. */
@NullMarked
package org.onefold.s3.xml;

import org.jspecify.annotations.NullMarked;
