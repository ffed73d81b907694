/** Internal. The sparse stream's wire format, which {@code docs/sparse-format.md} specifies. */
@NullMarked
package org.reweave.link;

import org.jspecify.annotations.NullMarked;
