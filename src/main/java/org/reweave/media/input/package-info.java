/** Internal. Reads files, pictures, cameras and URLs. */
@NullMarked
package org.reweave.media.input;

import org.jspecify.annotations.NullMarked;
