/** Internal. Patch-based completion: inventing the pixels of a hole from the rest of the picture. */
@NullMarked
package org.reweave.exemplar;

import org.jspecify.annotations.NullMarked;
