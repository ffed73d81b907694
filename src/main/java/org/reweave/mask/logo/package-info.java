/** Internal. Finds fixed overlays, and unblends those that are see-through. */
@NullMarked
package org.reweave.mask.logo;

import org.jspecify.annotations.NullMarked;
