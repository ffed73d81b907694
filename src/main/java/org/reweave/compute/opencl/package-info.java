/**
 * Runs the kernels on OpenCL 1.2, through JOCL. The device code is in the {@code shaders} folder.
 *
 * <p>{@link ClKernels} owns a {@link ClContext} on a {@link ClDevice}, and gives each kernel a {@link ClQueue} with its
 * own {@link ClBuffer}s.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.compute.opencl;

import org.jspecify.annotations.NullMarked;
