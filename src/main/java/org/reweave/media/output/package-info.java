/** Internal. Encodes frames, and writes them beside the input's other tracks to files, pictures and URLs. */
@NullMarked
package org.reweave.media.output;

import org.jspecify.annotations.NullMarked;
