/** Internal. Finds the machine's devices, and opens the table of kernels for one. */
@NullMarked
package org.reweave.compute.device;

import org.jspecify.annotations.NullMarked;
