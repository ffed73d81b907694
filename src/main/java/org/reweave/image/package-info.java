/** Internal. Frames, planes, masks, rectangles and colour. */
@NullMarked
package org.reweave.image;

import org.jspecify.annotations.NullMarked;
