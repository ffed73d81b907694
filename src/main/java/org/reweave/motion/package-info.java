/** Internal. Flow that knows about holes, the camera's motion, and cuts. */
@NullMarked
package org.reweave.motion;

import org.jspecify.annotations.NullMarked;
