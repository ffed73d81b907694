/** Internal. Finds what passes before a fixed camera. */
@NullMarked
package org.reweave.mask.moving;

import org.jspecify.annotations.NullMarked;
