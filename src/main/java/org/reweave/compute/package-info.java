/** Internal. What each hot kernel does. The packages below this one hold the plain, vector and OpenCL versions. */
@NullMarked
package org.reweave.compute;

import org.jspecify.annotations.NullMarked;
