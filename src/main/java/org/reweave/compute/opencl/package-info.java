/** Internal. Kernels on OpenCL 1.2, through JOCL. The device code is in the {@code shaders} folder. */
@NullMarked
package org.reweave.compute.opencl;

import org.jspecify.annotations.NullMarked;
